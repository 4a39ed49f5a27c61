// Rows of a recurrence matrix as bits, a strip of 512 columns at a time.
//
// Which of the strip's samples are within ε of another sample depends only on that sample's rank, and changes
// at no more than 1,024 ranks. A table holds each of those sets, so a row costs one look-up a component.

export const ROW_BYTES: usize = 64;

/** A component's table and what leads to it. ../strips.ts lays these out. */
@unmanaged
export class Table {
  /** A bit for each rank at which the set changes. */
  marks: usize;
  /** As u16, how many marks come before each 64 ranks. */
  before: usize;
  sets: usize;
  /** The rank of this component in each row. */
  ranks: usize;
}

/**
 * Column c < `columns` is in the sets of the ranks lows[c] ≤ r < highs[c], or if `inverted` in all the others.
 * `words` × 64 exceeds every rank.
 */
export function buildTable(
  table: Table,
  lows: usize,
  highs: usize,
  columns: usize,
  words: usize,
  inverted: bool,
): void {
  const marks = table.marks;
  const before = table.before;
  const sets = table.sets;
  memory.fill(marks, 0, words << 3);
  for (let c: usize = 0; c < columns; c++) {
    mark(marks, load<u32>(lows + (c << 2)));
    mark(marks, load<u32>(highs + (c << 2)));
  }
  let changes: usize = 0;
  for (let w: usize = 0; w < words; w++) {
    store<u16>(before + (w << 1), <u16>changes);
    changes += <usize>popcnt(load<u64>(marks + (w << 3)));
  }
  memory.fill(sets, 0, (changes + 1) * ROW_BYTES);
  if (inverted) memory.fill(sets, 255, ROW_BYTES);
  for (let c: usize = 0; c < columns; c++) {
    flip(setOf(table, load<u32>(lows + (c << 2))), c);
    flip(setOf(table, load<u32>(highs + (c << 2))), c);
  }
  accumulate(sets, changes + 1);
}

/** Turns each row's changes into the set after them. The running set stays in registers, so no load waits for a store. */
function accumulate(sets: usize, count: usize): void {
  let a = i32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let at = sets; at < sets + count * ROW_BYTES; at += ROW_BYTES) {
    a = v128.xor(a, v128.load(at));
    b = v128.xor(b, v128.load(at, 16));
    c = v128.xor(c, v128.load(at, 32));
    d = v128.xor(d, v128.load(at, 48));
    v128.store(at, a);
    v128.store(at, b, 16);
    v128.store(at, c, 32);
    v128.store(at, d, 48);
  }
}

/** Writes the rows that `indices` lists: the columns that are close in all the tables' components. */
export function fillRows(rows: usize, indices: usize, count: usize, tables: usize, components: usize): void {
  const end = tables + components * offsetof<Table>();
  for (let r: usize = 0; r < count; r++) {
    let a = i32x4.splat(-1);
    let b = a;
    let c = a;
    let d = a;
    const offset = load<u32>(indices + (r << 2)) << 2;
    let at = tables;
    do {
      const table = changetype<Table>(at);
      const set = setOf(table, load<u32>(table.ranks + offset));
      a = v128.and(a, v128.load(set));
      b = v128.and(b, v128.load(set, 16));
      c = v128.and(c, v128.load(set, 32));
      d = v128.and(d, v128.load(set, 48));
      at += offsetof<Table>();
    } while (at < end);
    const row = rows + r * ROW_BYTES;
    v128.store(row, a);
    v128.store(row, b, 16);
    v128.store(row, c, 32);
    v128.store(row, d, 48);
  }
}

/** Clears the columns from + r ≤ c < to + r of each row r. */
export function maskRows(rows: usize, count: i32, from: i32, to: i32): void {
  for (let r = max(0, 1 - to); r < min(count, 512 - from); r++) {
    for (let w = 0; w < 8; w++) {
      const at = rows + <usize>r * ROW_BYTES + ((<usize>w) << 3);
      const shift = r - (w << 6);
      store<u64>(at, load<u64>(at) & (lowBits(from + shift) | ~lowBits(to + shift)));
    }
  }
}

/** target[i] = source[indices[i]], in u32. */
export function gatherWords(target: usize, source: usize, indices: usize, count: usize): void {
  for (let at: usize = 0; at < count << 2; at += 4) {
    store<u32>(target + at, load<u32>(source + (load<u32>(indices + at) << 2)));
  }
}

export function countBits(row: usize): u64 {
  return countPair(row) + countPair(row + 16) + countPair(row + 32) + countPair(row + 48);
}

function countPair(at: usize): u64 {
  return popcnt(load<u64>(at)) + popcnt(load<u64>(at, 8));
}

function setOf(table: Table, rank: u32): usize {
  const word = <usize>(rank >> 6);
  const marked = popcnt(load<u64>(table.marks + (word << 3)) << (<u64>~rank));
  return table.sets + (<usize>load<u16>(table.before + (word << 1)) + <usize>marked) * ROW_BYTES;
}

function mark(bits: usize, index: usize): void {
  const at = bits + (index >> 3);
  store<u8>(at, load<u8>(at) | (1 << (<u8>index & 7)));
}

function flip(bits: usize, index: usize): void {
  const at = bits + (index >> 3);
  store<u8>(at, load<u8>(at) ^ (1 << (<u8>index & 7)));
}

function lowBits(count: i32): u64 {
  return count >= 64 ? ~(<u64>0) : ((<u64>1) << (<u64>max(count, 0))) - 1;
}
