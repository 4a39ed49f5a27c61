/** Keys are made and counted in chunks that stay in the first-level cache. */
export const CHUNK: usize = 1024;
/** A chunk of 16-bit keys, with room for the last vector to overrun. */
export const KEYS = memory.data(<i32>CHUNK * 2 + 64, 64);

const STREAM: usize = (CHUNK * 2) / 8;

function increment(table: usize, key: usize): void {
  const cell = table + (key << 2);
  store<u32>(cell, load<u32>(cell) + 1);
}

/** Adds the first `count` keys to a table of 32-bit counters. */
export function tally(table: usize, count: usize): void {
  if (count < CHUNK) {
    const half = count >> 1;
    for (let at: usize = 0; at < half << 1; at += 2) {
      increment(table, load<u16>(at, KEYS));
      increment(table, load<u16>(at + (half << 1), KEYS));
    }
    if (count & 1) increment(table, load<u16>((count - 1) << 1, KEYS));
    return;
  }
  // Neighbouring keys are often equal, and an increment would wait for the last. Eight distant streams do not.
  for (let at: usize = 0; at < STREAM; at += 2) {
    increment(table, load<u16>(at, KEYS));
    increment(table, load<u16>(at, KEYS + STREAM));
    increment(table, load<u16>(at, KEYS + 2 * STREAM));
    increment(table, load<u16>(at, KEYS + 3 * STREAM));
    increment(table, load<u16>(at, KEYS + 4 * STREAM));
    increment(table, load<u16>(at, KEYS + 5 * STREAM));
    increment(table, load<u16>(at, KEYS + 6 * STREAM));
    increment(table, load<u16>(at, KEYS + 7 * STREAM));
  }
}

/** Counts pairs of bytes into table[major × stride + minor]. */
export function tallyJoint(table: usize, major: usize, minor: usize, stride: i32, count: usize): void {
  const strides = i16x8.splat(<i16>stride);
  for (let at: usize = 0; at < count; at += 8) {
    const key = i16x8.add(i16x8.mul(v128.load8x8_u(major + at), strides), v128.load8x8_u(minor + at));
    v128.store(at << 1, key, KEYS);
  }
  tally(table, count);
}
