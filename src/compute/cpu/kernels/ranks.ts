// Sorts f64 samples, and finds the places of those within a radius of each. Indices and places are u32.

/** A table of this many counters stays in the second-level cache. */
const MOST_BUCKETS: usize = 1 << 15;
const BUCKETS = memory.data(<i32>MOST_BUCKETS * 4, 64);
/** Samples in a bucket of at most this many are left to the last pass. */
const FEW: usize = 24;

/**
 * Sorts `values` in place, and writes where each came from to `order`. Equal values keep their order.
 * The two spare arrays are as large as those.
 */
export function sortSamples(
  values: usize,
  order: usize,
  count: usize,
  spareValues: usize,
  spareOrder: usize,
): void {
  for (let t: usize = 0; t < count; t++) store<u32>(order + (t << 2), <u32>t);
  sortRoughly(values, order, count, spareValues, spareOrder);
  for (let next: usize = 1; next < count; next++) {
    const value = load<f64>(values + (next << 3));
    const index = load<u32>(order + (next << 2));
    let at = next;
    for (; at > 0 && value < load<f64>(values + ((at - 1) << 3)); at--) {
      store<f64>(values + (at << 3), load<f64>(values + ((at - 1) << 3)));
      store<u32>(order + (at << 2), load<u32>(order + ((at - 1) << 2)));
    }
    store<f64>(values + (at << 3), value);
    store<u32>(order + (at << 2), index);
  }
}

/** A counting sort into buckets of equal width, and again within each crowded one. Most signals need one round. */
function sortRoughly(values: usize, order: usize, count: usize, spareValues: usize, spareOrder: usize): void {
  const end = values + (count << 3);
  let least = v128.load64_splat(values);
  let most = least;
  for (let at = values; at < end; at += 8) {
    least = f64x2.pmin(least, v128.load64_splat(at));
    most = f64x2.pmax(most, v128.load64_splat(at));
  }
  // Halves, so that no difference overflows.
  const origin = f64x2.extract_lane(least, 0) * 0.5;
  const range = f64x2.extract_lane(most, 0) * 0.5 - origin;
  if (range === 0) return;
  const buckets = min(count << 1, MOST_BUCKETS);
  const last = <f64>(<i32>buckets - 1);

  memory.fill(BUCKETS, 0, buckets << 2);
  for (let at = values; at < end; at += 8) {
    const bucket = bucketOf(load<f64>(at), origin, range, last);
    store<u32>(bucket, load<u32>(bucket) + 1);
  }
  let largest: u32 = 0;
  for (let bucket = BUCKETS, start: u32 = 0; bucket < BUCKETS + (buckets << 2); bucket += 4) {
    const size = load<u32>(bucket);
    store<u32>(bucket, start);
    start += size;
    largest = max(largest, size);
  }
  for (let t: usize = 0; t < count; t++) {
    const value = load<f64>(values + (t << 3));
    const bucket = bucketOf(value, origin, range, last);
    const place = load<u32>(bucket);
    store<u32>(bucket, place + 1);
    store<f64>(spareValues + (place << 3), value);
    store<u32>(spareOrder + (place << 2), load<u32>(order + (t << 2)));
  }
  memory.copy(values, spareValues, count << 3);
  memory.copy(order, spareOrder, count << 2);

  // The next round overwrites the table, so crowded buckets are found again from their values.
  for (let first: usize = 0; largest > FEW && first + FEW < count; ) {
    const bucket = bucketOf(load<f64>(values + (first << 3)), origin, range, last);
    let after = first + 1;
    while (after < count && bucketOf(load<f64>(values + (after << 3)), origin, range, last) === bucket)
      after++;
    if (after - first > FEW)
      sortRoughly(values + (first << 3), order + (first << 2), after - first, spareValues, spareOrder);
    first = after;
  }
}

/** The address of the value's counter. Adding 2⁵² leaves a rounded number in the low bits, with no check for overflow. */
function bucketOf(value: f64, origin: f64, range: f64, last: f64): usize {
  return (
    BUCKETS + ((<usize>reinterpret<u64>(((value * 0.5 - origin) / range) * last + 4503599627370496.0)) << 2)
  );
}

/**
 * Sample order[p] gets the rank p, and is within `radius` of those with ranks low ≤ r < high. The sorted `values`
 * need room for eight more, and `spare` for one index more than there are samples.
 */
export function findRanges(
  rank: usize,
  low: usize,
  high: usize,
  values: usize,
  order: usize,
  count: usize,
  radius: f64,
  spare: usize,
): void {
  for (let at = count; at < count + 8; at++) store<f64>(values + (at << 3), NaN);
  memory.fill(spare, 0, (count + 1) << 2);
  const radii = f64x2.splat(radius);
  for (let place: usize = 0, first: u32 = 0, end: usize = 0; place < count; place++) {
    const own = v128.load64_splat(values + (place << 3));
    // Eight are tested at once, which spares branches.
    let passed: usize;
    do {
      const at = values + (end << 3);
      passed = popcnt(
        i16x8.bitmask(i16x8.narrow_i32x4_s(areWithin(at, own, radii), areWithin(at + 32, own, radii))),
      );
      end += passed;
    } while (passed === 8);
    // Closeness is mutual: from `end` on, no range reaches back to this place.
    store<u32>(spare + (end << 2), <u32>place + 1);
    first = max(first, load<u32>(spare + (place << 2)));
    const offset = load<u32>(order + (place << 2)) << 2;
    store<u32>(rank + offset, <u32>place);
    store<u32>(low + offset, first);
    store<u32>(high + offset, <u32>end);
  }
}

function areWithin(at: usize, own: v128, radii: v128): v128 {
  return i16x8.narrow_i32x4_s(
    f64x2.le(f64x2.sub(v128.load(at), own), radii),
    f64x2.le(f64x2.sub(v128.load(at, 16), own), radii),
  );
}
