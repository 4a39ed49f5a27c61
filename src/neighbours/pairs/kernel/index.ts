// Deals vectors into random groups and sorts them by slab; see ../slabs.ts. All lists are of u32, but the f32 values.

export function heapBase(): usize {
  return __heap_base;
}

/** `hash32` of numerics/random.ts. */
function hashes(values: v128): v128 {
  const mixed = i32x4.mul(v128.xor(values, i32x4.shr_u(values, 16)), i32x4.splat(0x21f0aaad));
  const again = i32x4.mul(v128.xor(mixed, i32x4.shr_u(mixed, 15)), i32x4.splat(0x735a2d97));
  return v128.xor(again, i32x4.shr_u(again, 15));
}

/** The slabs of two values within a group. Values lie within ±1, and those beyond the outermost slabs join them. */
function placesOf(values: usize, density: v128, middle: v128, last: v128): v128 {
  const places = f64x2.add(f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(values)), density), middle);
  const whole = f64x2.trunc(f64x2.pmin(f64x2.pmax(places, f64x2.splat(0)), last));
  // Adding 2⁵² leaves a whole number in the low word.
  return f64x2.add(whole, f64x2.splat(4503599627370496.0));
}

/** Notes the slab of each vector first ≤ i < end, and adds it to that slab's size. Each group has `across` + 1 slabs. */
export function assignSlabs(
  slabOf: usize,
  sizes: usize,
  values: usize,
  first: i32,
  end: i32,
  density: f64,
  across: i32,
  groups: i32,
  key: i32,
): void {
  const densities = f64x2.splat(density);
  const middle = f64x2.splat(<f64>across / 2);
  const last = f64x2.splat(<f64>(across - 1));
  const choices = i32x4.splat(groups);
  for (let i = first; i < end; i += 4) {
    const at = (<usize>i) << 2;
    const random = hashes(v128.xor(hashes(i32x4.add(i32x4.splat(i), i32x4(0, 1, 2, 3))), i32x4.splat(key)));
    const group = i32x4.shuffle(
      i64x2.extmul_low_i32x4_u(random, choices),
      i64x2.extmul_high_i32x4_u(random, choices),
      1,
      3,
      5,
      7,
    );
    const place = i32x4.shuffle(
      placesOf(values + at, densities, middle, last),
      placesOf(values + at + 8, densities, middle, last),
      0,
      2,
      4,
      6,
    );
    v128.store(slabOf + at, i32x4.add(i32x4.mul(group, i32x4.splat(across + 1)), place));
  }
  for (let i = first; i < end; i++) {
    const size = sizes + (load<u32>(slabOf + ((<usize>i) << 2)) << 2);
    store<u32>(size, load<u32>(size) + 1);
  }
}

/** Turns sizes into the places where each slab starts. */
export function toStarts(sizes: usize, count: usize): void {
  for (let at = sizes, start: u32 = 0; at < sizes + (count << 2); at += 4) {
    const size = load<u32>(at);
    store<u32>(at, start);
    start += size;
  }
}

/** Puts each vector first ≤ i < end in the `next` place of its slab: its index, or its entry in `members` if that is not 0. */
export function sortBySlab(
  order: usize,
  next: usize,
  slabOf: usize,
  members: usize,
  first: usize,
  end: usize,
): void {
  for (let i = first; i < end; i++) {
    const slab = next + (load<u32>(slabOf + (i << 2)) << 2);
    const place = load<u32>(slab);
    store<u32>(slab, place + 1);
    store<u32>(order + (place << 2), members ? load<u32>(members + (i << 2)) : <u32>i);
  }
}

/** Keeps one of each run of empty slabs, and returns how many ends are left. */
export function dropLongGaps(ends: usize, count: usize): usize {
  let kept: usize = 0;
  for (let slab: usize = 0, last: u32 = 0, beforeLast: u32 = 0; slab < count; slab++) {
    const end = load<u32>(ends + (slab << 2));
    if (end > beforeLast) store<u32>(ends + (kept++ << 2), end);
    beforeLast = last;
    last = end;
  }
  return kept;
}
