/** Keys are made and counted in chunks that stay in the first-level cache. */
export const CHUNK: usize = 1024;
/** A chunk of 16-bit keys, with room for the last vector to overrun. */
export const KEYS = memory.data(<i32>CHUNK * 2 + 64, 64);

/** For each mask of eight keys, the shuffle that moves the marked ones to the front. */
const PACKINGS = memory.data(256 * 16, 64);
for (let mask: usize = 0; mask < 256; mask++) {
  let to = PACKINGS + mask * 16;
  for (let lane: usize = 0; lane < 8; lane++) {
    if ((mask >> lane) & 1) {
      store<u16>(to, <u16>(0x0100 + lane * 0x0202));
      to += 2;
    }
  }
}

function increment(table: usize, key: usize): void {
  const cell = table + (key << 2);
  store<u32>(cell, load<u32>(cell) + 1);
}

/** Adds the first `count` keys to a table of 32-bit counters. */
export function tally(table: usize, count: usize): void {
  // Neighbouring keys are often equal, and an increment would wait for the last. Six distant streams do not.
  const stream = (count / 12) << 2;
  let a: usize = 0;
  let b = stream;
  let c = stream * 2;
  let d = stream * 3;
  let e = stream * 4;
  let f = stream * 5;
  for (; a < stream; a += 4, b += 4, c += 4, d += 4, e += 4, f += 4) {
    increment(table, load<u16>(a, KEYS));
    increment(table, load<u16>(b, KEYS));
    increment(table, load<u16>(c, KEYS));
    increment(table, load<u16>(d, KEYS));
    increment(table, load<u16>(e, KEYS));
    increment(table, load<u16>(f, KEYS));
    increment(table, load<u16>(a, KEYS + 2));
    increment(table, load<u16>(b, KEYS + 2));
    increment(table, load<u16>(c, KEYS + 2));
    increment(table, load<u16>(d, KEYS + 2));
    increment(table, load<u16>(e, KEYS + 2));
    increment(table, load<u16>(f, KEYS + 2));
  }
  for (; f < count << 1; f += 2) increment(table, load<u16>(f, KEYS));
}

/** Makes the keys major × stride + minor from two rows of bytes. */
export function storeJointKeys(major: usize, minor: usize, stride: i32, count: usize): void {
  const strides = i16x8.splat(<i16>stride);
  for (let at: usize = 0; at < count << 1; at += 32, major += 16, minor += 16) {
    v128.store(at, i16x8.add(i16x8.mul(v128.load8x8_u(major), strides), v128.load8x8_u(minor)), KEYS);
    v128.store(
      at,
      i16x8.add(i16x8.mul(v128.load8x8_u(major, 8), strides), v128.load8x8_u(minor, 8)),
      KEYS + 16,
    );
  }
}

/**
 * Counts the keys, but may leave out those whose byte in `bins` is `beyond`. When a grid covers only small
 * scales they are most keys, and being equal they are the slowest to count.
 */
export function tallyWithin(table: usize, count: usize, bins: usize, beyond: i32): void {
  const unwanted = i8x16.splat(<i8>beyond);
  const whole = count & ~15;
  let found = 0;
  for (let at: usize = 0; at < whole; at += 128) {
    found += popcnt(i8x16.bitmask(i8x16.eq(v128.load(bins + at), unwanted)));
  }
  // One key in eight was looked at. Packing pays from about a fifth.
  if (<usize>found * 40 < count) {
    tally(table, count);
    return;
  }
  let kept: usize = 0;
  for (let at: usize = 0; at < whole; at += 16) {
    const wanted = ~i8x16.bitmask(i8x16.eq(v128.load(bins + at), unwanted));
    kept = pack(pack(kept, at << 1, wanted & 0xff), (at << 1) + 16, (wanted >> 8) & 0xff);
  }
  for (let at = whole; at < count; at++, kept += 2) store<u16>(kept, load<u16>(at << 1, KEYS), KEYS);
  tally(table, kept >> 1);
}

function pack(to: usize, from: usize, mask: i32): usize {
  v128.store(to, i8x16.swizzle(v128.load(from, KEYS), v128.load(mask << 4, PACKINGS)), KEYS);
  return to + (popcnt(mask) << 1);
}
