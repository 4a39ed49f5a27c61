import type { PairProblem } from '../contract.ts';
import type { Wasm } from './wasm.ts';

/** A run of thresholds whose bins fit a byte. More thresholds take several such passes. */
export interface Grid {
  /** For each of the grid's bins but the last, the problem's bin. */
  problemBins: number[];
  /** Makes it the grid that the kernels use. */
  select(): void;
}

/** Counts a unit on the selected grid, which has `bins` bins, into [m − 1][bin]. The last bin may be wrong. */
export type GridCounter<U> = (unit: U, bins: number) => Int32Array | Float64Array;

export const MAX_GRID_THRESHOLDS = 255;
/** Keeps a lookup table within the caches. */
const MAX_CELLS = 8192;
/** A position in the table has 16 bits for its cell, and 16 for its place in that. */
const MAX_SHIFT = 16;

export function loadGrids(wasm: Wasm, { thresholds, bitGrid }: PairProblem, most: number): Grid[] {
  const bits = new Uint32Array(thresholds.buffer, thresholds.byteOffset, thresholds.length);
  // The bin below a repeated threshold is empty.
  const distinct = Array.from(bits.keys()).filter((i) => i === 0 || bits[i] > bits[i - 1]);
  const edges = distinct.map((i) => bits[i]);
  const grids: Grid[] = [];
  for (let from = 0; from < edges.length; ) {
    const limit = Math.min(edges.length, from + most);
    const first = from;
    const { end, shift } = bitGrid ? { end: limit, shift: bitGrid.shift } : longestRun(edges, first, limit);
    const select = bitGrid
      ? (): number => wasm.kernels.setBitGrid(end - first, shift, bitGrid.first + first)
      : loadLookup(wasm, edges.slice(first, end), shift);
    grids.push({ problemBins: distinct.slice(first, end), select });
    from = end;
  }
  return grids;
}

/** The most thresholds for which a small table of equal cells has at most one in each cell. */
function longestRun(edges: number[], from: number, limit: number): { end: number; shift: number } {
  let shift = MAX_SHIFT;
  let end = from + 1;
  for (; end < limit; end++) {
    const finer = Math.min(shift, 31 - Math.clz32(edges[end] - edges[end - 1]));
    if ((edges[end] - edges[from]) >> finer >= MAX_CELLS) break;
    shift = finer;
  }
  return { end, shift };
}

/**
 * Floats compare as their bits do. A cell's entry is chosen so that adding it to a measure's position leaves the
 * bin in the upper half, with a carry exactly when the measure exceeds the cell's threshold.
 */
function loadLookup(wasm: Wasm, edges: number[], shift: number): () => void {
  const lowest = edges[0];
  const highest = edges[edges.length - 1] + 1;
  const size = 2 ** MAX_SHIFT;
  const positions = edges.map((bits) => (bits - lowest) << (MAX_SHIFT - shift));
  const entries = new Uint32Array(((highest - lowest) >> shift) + 1);
  let bin = 0;
  for (let cell = 0; cell < entries.length; cell++) {
    const holdsEdge = bin < edges.length && positions[bin] < (cell + 1) * size;
    entries[cell] = holdsEdge ? (bin + 1) * size - positions[bin] - 1 : (bin - cell) * size;
    if (holdsEdge) bin++;
  }
  const table = wasm.copyIn(entries);
  return () => wasm.kernels.setLookupGrid(edges.length, shift, table, lowest, highest);
}
