// Ordinal patterns, four at a time. A pattern's kind is its Lehmer code: for each sample, how many later ones are smaller.

export function heapBase(): usize {
  return __heap_base;
}

/** Whether `count` f64 values are all finite. */
export function areFinite(values: usize, count: usize): bool {
  const end = values + (count << 3);
  let at = values;
  // x − x is NaN unless x is finite.
  let nans = f64x2.splat(0);
  for (; at + 32 <= end; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    nans = v128.or(nans, v128.or(f64x2.sub(a, a), f64x2.sub(b, b)));
  }
  while (at < end && abs(load<f64>(at)) < Infinity) at += 8;
  return at === end && !v128.any_true(nans);
}

/**
 * Adds the first `count` patterns of f64 `values`, whose samples are `lag` bytes apart, to counts[kind], and returns
 * how many hold equal values. `counts` has a spare place after the last of the `kinds`.
 */
export function countPatterns(
  counts: usize,
  kinds: i32,
  values: usize,
  count: i32,
  order: i32,
  lag: usize,
): i32 {
  const done = order === 3 ? count & ~3 : 0;
  let tied = done > 0 ? countTriples(counts, values, done, lag) : i32x4.splat(0);
  for (let t = done; t < count; t += 4) {
    let sample = values + ((<usize>t) << 3);
    const last = sample + <usize>(order - 1) * lag;
    let code = i32x4.splat(0);
    let hasTie = code;
    for (let radix = order; radix > 1; radix--, sample += lag) {
      code = i32x4.mul(code, i32x4.splat(radix));
      for (let later = sample + lag; later <= last; later += lag) {
        code = i32x4.sub(code, isSmaller(later, sample));
        hasTie = v128.or(hasTie, isEqual(later, sample));
      }
    }
    const exists = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count - t));
    tied = i32x4.sub(tied, v128.and(hasTie, exists));
    code = v128.bitselect(code, i32x4.splat(kinds), exists);
    add(counts, i32x4.extract_lane(code, 0), 1);
    add(counts, i32x4.extract_lane(code, 1), 1);
    add(counts, i32x4.extract_lane(code, 2), 1);
    add(counts, i32x4.extract_lane(code, 3), 1);
  }
  return sum(tied);
}

/** The usual order needs no table: its six counts follow from five sums, which stay in registers. */
function countTriples(counts: usize, values: usize, count: i32, lag: usize): v128 {
  let tied = i32x4.splat(0);
  let firstFalls = tied;
  let secondFalls = tied;
  let endsLower = tied;
  let startsHighest = tied;
  let fallsTwice = tied;
  for (let x = values, end = values + ((<usize>count) << 3); x < end; x += 32) {
    const y = x + lag;
    const z = y + lag;
    const yx = isSmaller(y, x);
    const zy = isSmaller(z, y);
    const zx = isSmaller(z, x);
    firstFalls = i32x4.sub(firstFalls, yx);
    secondFalls = i32x4.sub(secondFalls, zy);
    endsLower = i32x4.sub(endsLower, zx);
    startsHighest = i32x4.sub(startsHighest, v128.and(yx, zx));
    fallsTwice = i32x4.sub(fallsTwice, v128.and(yx, zy));
    tied = i32x4.sub(tied, v128.or(v128.or(isEqual(y, x), isEqual(z, y)), isEqual(z, x)));
  }
  const highest = sum(startsHighest);
  const falling = sum(fallsTwice);
  const valley = sum(firstFalls) - highest;
  const fallingPeak = sum(endsLower) - highest;
  const risingPeak = sum(secondFalls) - fallingPeak - falling;
  add(counts, 0, count - risingPeak - valley - fallingPeak - highest);
  add(counts, 1, risingPeak);
  add(counts, 2, valley);
  add(counts, 3, fallingPeak);
  add(counts, 4, highest - falling);
  add(counts, 5, falling);
  return tied;
}

/** For four samples from each address: −1 where it holds, and otherwise 0. */
function isSmaller(a: usize, b: usize): v128 {
  return i16x8.narrow_i32x4_s(
    f64x2.lt(v128.load(a), v128.load(b)),
    f64x2.lt(v128.load(a, 16), v128.load(b, 16)),
  );
}

function isEqual(a: usize, b: usize): v128 {
  return i16x8.narrow_i32x4_s(
    f64x2.eq(v128.load(a), v128.load(b)),
    f64x2.eq(v128.load(a, 16), v128.load(b, 16)),
  );
}

function add(counts: usize, kind: i32, count: i32): void {
  const at = counts + ((<usize>kind) << 2);
  store<i32>(at, load<i32>(at) + count);
}

function sum(lanes: v128): i32 {
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  );
}
