// Delay vectors under the maximum norm. On a diagonal, a pair's bin in dimension m is the largest of m
// binned differences, τ apart. Rather than count each window, count each difference once, with how far it
// stays the largest to its left and to its right. That tells how many windows of every m it decides.
import { binCount, binDifferences } from './bins';
import { CHUNK, KEYS, tallyWithin } from './tally';

/** Ends every window. A real bin of 255 lies beyond the thresholds, where nothing is counted. */
const WALL: u8 = 255;

/**
 * Counts the differences `from` ≤ t < `to` on diagonal k, which has `length` of them, into
 * table[(left × M + right) × bins + bin]. `left` is how many neighbours in a row are smaller, and `right`
 * how many are not larger. Windows do not reach before `start`.
 */
export function countWindows(
  table: usize,
  scratch: usize,
  series: usize,
  k: i32,
  start: i32,
  from: i32,
  to: i32,
  length: i32,
  tau: i32,
  dimensions: i32,
): void {
  const reach = (dimensions - 1) * tau;
  const first = max(start, from - reach);
  const end = min(length, to + reach);
  const origin = scratch + reach - from;
  const values = series + (first << 2);
  memory.fill(scratch, WALL, first - (from - reach));
  binDifferences(origin + first, values, values + (k << 2), end - first);
  memory.fill(origin + end, WALL, to + reach - end);
  for (let t = from; t < to; t += <i32>CHUNK) {
    const count = min<usize>(CHUNK, to - t);
    storeKeys(origin + t, count, tau, dimensions);
    tallyWithin(table, count, origin + t, binCount - 1);
  }
}

function storeKeys(bins: usize, count: usize, tau: usize, dimensions: i32): void {
  const reach = <usize>(dimensions - 1) * tau;
  const rightStride = i16x8.splat(<i16>binCount);
  const leftStride = i16x8.splat(<i16>(binCount * dimensions));
  for (let at: usize = 0; at < count; at += 32) {
    const here = bins + at;
    const binsA = v128.load(here);
    const binsB = v128.load(here, 16);
    const belowA = i8x16.add(binsA, i8x16.splat(-1));
    const belowB = i8x16.add(binsB, i8x16.splat(-1));
    let beforeA = belowA;
    let beforeB = belowB;
    let afterA = binsA;
    let afterB = binsB;
    let leftA = i8x16.splat(0);
    let leftB = leftA;
    let rightA = leftA;
    let rightB = leftA;
    // A running maximum keeps its first value while no neighbour exceeds it. A comparison that holds gives −1.
    for (let lag = tau; lag <= reach; lag += tau) {
      beforeA = i8x16.max_u(beforeA, v128.load(here - lag));
      beforeB = i8x16.max_u(beforeB, v128.load(here - lag, 16));
      afterA = i8x16.max_u(afterA, v128.load(here + lag));
      afterB = i8x16.max_u(afterB, v128.load(here + lag, 16));
      leftA = i8x16.sub(leftA, i8x16.eq(beforeA, belowA));
      leftB = i8x16.sub(leftB, i8x16.eq(beforeB, belowB));
      rightA = i8x16.sub(rightA, i8x16.eq(afterA, binsA));
      rightB = i8x16.sub(rightB, i8x16.eq(afterB, binsB));
    }
    storeSixteen(at << 1, binsA, leftA, rightA, leftStride, rightStride);
    storeSixteen((at << 1) + 32, binsB, leftB, rightB, leftStride, rightStride);
  }
}

function storeSixteen(
  at: usize,
  bins: v128,
  left: v128,
  right: v128,
  leftStride: v128,
  rightStride: v128,
): void {
  // Nothing is smaller than bin 0, though 0 − 1 wrapped around.
  left = v128.andnot(left, i8x16.eq(bins, i8x16.splat(0)));
  const low = i16x8.add(
    i16x8.mul(i16x8.extend_low_i8x16_u(left), leftStride),
    i16x8.mul(i16x8.extend_low_i8x16_u(right), rightStride),
  );
  const high = i16x8.add(
    i16x8.mul(i16x8.extend_high_i8x16_u(left), leftStride),
    i16x8.mul(i16x8.extend_high_i8x16_u(right), rightStride),
  );
  v128.store(at, i16x8.add(low, i16x8.extend_low_i8x16_u(bins)), KEYS);
  v128.store(at, i16x8.add(high, i16x8.extend_high_i8x16_u(bins)), KEYS + 16);
}
