import { mean } from '../numerics/moments.ts';
import { correlationTimeOf } from './autocorrelation.ts';
import { bestRepeatLag, mismatch } from './repeat.ts';
import { centralRange, quantile, spreadPositions } from './subsample.ts';
import { STATIONARITY } from './thresholds.ts';

export type Quantity = 'level' | 'amplitude' | 'time scale' | 'regularity';

/** One quantity in each of a run of equal blocks. */
export interface Feature {
  quantity: Quantity;
  values: Float64Array;
  /** Turns a difference between two means of `values` into a size that all quantities share. */
  size(a: number, b: number): number;
  /** A further test of two groups of `values`, each in ascending order, whose means differ by enough. */
  confirms?(lower: Float64Array, upper: Float64Array): boolean;
}

/** Blocks are sampled at this many positions, and compared with their repeats at `PROBES`. */
const [SAMPLES, PROBES] = [1024, 128];
/** Values are clipped to the middle 99%, so that one outlier does not hide a change. */
const CLIPPED_SHARE = 0.005;
/** A step is at most this share of a block. */
const LONGEST_STEP = 1 / 64;

/**
 * For each block: the mean, the mean distance from it, the mean size of a short step, and how closely the block
 * comes again, one fixed lag before or after. The last tells a cycle from chaos with the same values and time scale.
 */
export function blockFeatures(series: Float64Array, blocks: number, from = 0, to = series.length): Feature[] {
  const [low, high] = centralRange(series, CLIPPED_SHARE, SAMPLES);
  const life = correlationTimeOf(series);
  const lag = Math.ceil(Math.min(life / 2, (LONGEST_STEP * series.length) / blocks));
  const period = bestRepeatLag(series, life);
  const size = Math.floor((to - from - lag) / blocks);
  const positions = spreadPositions(size, SAMPLES);
  const probes = spreadPositions(size, PROBES);
  const [level, spread, step, repeat] = Array.from({ length: 4 }, () => new Float64Array(blocks));
  for (let i = 0; i < blocks; i++) {
    const start = from + Math.floor((i * (to - from - lag)) / blocks);
    [level[i], spread[i], step[i]] = clippedSizes(series.subarray(start), positions, lag, low, high);
    const times = probes.map((probe) => start + probe);
    // At either end of a cycle, one of the two still lies within it.
    repeat[i] = Math.min(mismatch(series, times, period), mismatch(series, times, -period));
  }
  const typical = mean(spread);
  const ratio = (a: number, b: number): number => Math.abs(a - b) / ((a + b) / 2);
  const shares = repeat.map((distance, i) => Math.min(1, distance / spread[i] || 0));
  return [
    { quantity: 'level', values: level, size: (a, b) => Math.abs(a - b) / (2 * typical) },
    { quantity: 'amplitude', values: spread, size: ratio },
    { quantity: 'time scale', values: step.map((change, i) => change / spread[i] || 0), size: ratio },
    regularity(shares, size / life),
  ];
}

/**
 * `shares` are the blocks' distances from their repeats, over their amplitudes, and a block is `lives` half-lives long.
 * Chaos follows a cycle now and then, but unevenly and not for long. So the regular blocks must last, and nearly all
 * of them must stand apart from nearly all others.
 */
function regularity(shares: Float64Array, lives: number): Feature {
  const { closeRepeat, regularityWeight, overlap, lastingShare, lastingLives, leastLives, leastChange } =
    STATIONARITY;
  return {
    quantity: 'regularity',
    values: shares.map((share) => Math.log(share + closeRepeat)),
    size: (a, b) => regularityWeight * Math.abs(a - b),
    confirms: (lower, upper) =>
      lower.length * lives >= leastLives &&
      lower.length >= Math.min(lastingShare * shares.length, lastingLives / lives) &&
      regularityWeight * (quantile(upper, overlap) - quantile(lower, 1 - overlap)) > leastChange,
  };
}

/** The mean, the mean distance from it, and the mean size of a step of `lag` samples. */
function clippedSizes(
  block: Float64Array,
  positions: Uint32Array,
  lag: number,
  low: number,
  high: number,
): number[] {
  const count = positions.length;
  let sum = 0;
  let steps = 0;
  for (let i = 0; i < count; i++) {
    const value = Math.max(low, Math.min(high, block[positions[i]]));
    sum += value - low;
    steps += Math.abs(value - Math.max(low, Math.min(high, block[positions[i] + lag])));
  }
  const level = sum / count;
  let distances = 0;
  for (let i = 0; i < count; i++) {
    distances += Math.abs(Math.max(low, Math.min(high, block[positions[i]])) - low - level);
  }
  return [level, distances / count, steps / count];
}
