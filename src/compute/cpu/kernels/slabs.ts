// Pairs within slabs that are sorted by cell; see ../../slabs.ts. Positions and ranges are in vectors.
import { countPartners } from './measures';

/** A cell's number has 16 bits. */
const CELL_ENDS = memory.data(4 << 16, 64);

/**
 * Sorts each slab of the list `order` in place by the cell of its f32 `values`, and writes those as u16 `cells`.
 * That takes two stable counting sorts, by cell and then by slab. `spare` has two words for each vector, and one for each slab.
 */
export function sortSlabs(
  order: usize,
  cells: usize,
  values: usize,
  slabEnds: usize,
  slabs: usize,
  density: f64,
  spare: usize,
): void {
  const count = <usize>load<u32>(slabEnds + ((slabs - 1) << 2));
  const cellBytes = (<usize>ceil(2 * density) + 1) << 2;
  memory.fill(CELL_ENDS, 0, cellBytes);
  for (let at: usize = 0; at < count; at++) {
    const cell = <usize>(<i32>((<f64>load<f32>(values + (at << 2)) + 1) * density));
    store<u16>(cells + (at << 1), <u16>cell);
    advance(CELL_ENDS + (cell << 2));
  }
  for (let cell: usize = 0, start: u32 = 0; cell < cellBytes; cell += 4) {
    const size = load<u32>(cell, CELL_ENDS);
    store<u32>(cell, start, CELL_ENDS);
    start += size;
  }
  const next = spare + (count << 3);
  for (let slab: usize = 0, from: usize = 0; slab < slabs << 2; slab += 4) {
    store<u32>(next + slab, <u32>from);
    // Each vector goes beside its slab, so that a move touches one cache line.
    for (const end = <usize>load<u32>(slabEnds + slab); from < end; from++) {
      const to = spare + (advance(CELL_ENDS + ((<usize>load<u16>(cells + (from << 1))) << 2)) << 3);
      store<u32>(to, load<u32>(order + (from << 2)));
      store<u32>(to, <u32>slab, 4);
    }
  }
  for (let cell: usize = 0, from: usize = 0; cell < cellBytes; cell += 4) {
    for (const end = <usize>load<u32>(cell, CELL_ENDS); from < end; from++) {
      const to = advance(next + load<u32>(spare + (from << 3), 4));
      store<u32>(order + (to << 2), load<u32>(spare + (from << 3)));
      store<u16>(cells + (to << 1), <u16>(cell >> 2));
    }
  }
}

/** Adds 1 to a counter, and returns what it held. */
function advance(counter: usize): usize {
  const held = load<u32>(counter);
  store<u32>(counter, held + 1);
  return <usize>held;
}

/** The first position from `at` whose cell exceeds `limit`, or `end`. Eight are tested at once, which spares branches. */
function passCells(cells: usize, at: usize, end: usize, limit: i32): usize {
  const limits = i16x8.splat(<i16>limit);
  let passed: usize;
  do {
    passed = ctz(i16x8.bitmask(i16x8.gt_u(v128.load(cells + (at << 1)), limits)) | 256);
    at += passed;
  } while (passed === 8 && at < end);
  return min(at, end);
}

/**
 * For each vector, stores three positions in `ranges`: where its partners end in its own slab, and where they
 * begin and end in the next. `slabEnds` lists one slab more than `slabs`.
 */
export function findPartners(ranges: usize, cells: usize, slabEnds: usize, slabs: usize, reach: i32): void {
  for (let slab: usize = 0, a: usize = 0; slab < slabs; slab++) {
    const end = <usize>load<u32>(slabEnds + (slab << 2));
    const nextEnd = <usize>load<u32>(slabEnds + (slab << 2), 4);
    for (let ownEnd = a, besideFirst = end, besideEnd = end; a < end; a++, ranges += 12) {
      const cell = <i32>load<u16>(cells + (a << 1));
      ownEnd = passCells(cells, ownEnd, end, cell + reach);
      besideEnd = passCells(cells, besideEnd, nextEnd, cell + reach);
      if (cell > reach) besideFirst = passCells(cells, besideFirst, nextEnd, cell - reach - 1);
      store<u32>(ranges, <u32>ownEnd);
      store<u32>(ranges, <u32>besideFirst, 4);
      store<u32>(ranges, <u32>besideEnd, 8);
    }
  }
}

/** Counts the partners of the vectors from `first`, until `end` or until `mostPairs` are passed. Returns the next vector. */
export function countSlabRows(ranges: usize, first: usize, end: usize, mostPairs: usize): usize {
  let a = first;
  for (let pairs: usize = 0; a < end && pairs < mostPairs; a++) {
    const range = ranges + a * 12;
    const ownEnd = <usize>load<u32>(range);
    const besideFirst = <usize>load<u32>(range, 4);
    const besideEnd = <usize>load<u32>(range, 8);
    countPartners(a, a + 1, ownEnd, besideFirst, besideEnd);
    pairs += ownEnd - a + besideEnd - besideFirst;
  }
  return a;
}
