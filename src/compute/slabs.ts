// What the backends share to count a SlabUnit: its blocks, and their sorting along the second component.
import type { PairProblem, SlabUnit } from './contract.ts';
import type { Wasm } from './cpu/wasm.ts';

/** Slabs whose vectors are sorted by cell. Two vectors within the unit's largest scale are at most `reach` cells apart. */
export interface SortedSlabs<Places = Uint32Array, Cells = Uint16Array> {
  order: Places;
  cells: Cells;
  slabEnds: Places;
  reach: number;
}

/** With finer cells, few more pairs would be skipped. */
const CELLS_PER_SCALE = 7.9;
/** Values lie within ±1, and a cell's number has 16 bits. */
export const FINEST_CELL = 1 / 32_700;

/** The largest difference in one component that a pair within the first `scales` thresholds can have. */
export function largestDifference({ norm, thresholds }: PairProblem, scales: number): number {
  // A little more, since an f32 difference may have been rounded down.
  return (norm === 'max' ? thresholds[scales - 1] : Math.sqrt(thresholds[scales - 1])) * (1 + 2 ** -16);
}

/** The unit's slabs first ≤ s < end, followed by the one that the last of them is paired with. */
export function someSlabs(unit: SlabUnit, first: number, end: number): SlabUnit {
  const start = first > 0 ? unit.slabEnds[first - 1] : 0;
  const slabEnds = unit.slabEnds.slice(first, end + 1);
  for (let slab = 0; slab < slabEnds.length; slab++) slabEnds[slab] -= start;
  return { ...unit, order: unit.order.subarray(start, unit.slabEnds[end]), slabEnds };
}

/**
 * Sorts a unit's slabs, and returns addresses. `values` gives that of the second component of each vector in a list.
 * A unit that counts m = 1 keeps its order, all in one cell.
 */
export function sortSlabs(
  wasm: Wasm,
  problem: PairProblem,
  unit: SlabUnit,
  values: (list: number) => number,
): SortedSlabs<number, number> {
  const { length } = unit.order;
  const [order, slabEnds] = [wasm.copyIn(unit.order), wasm.copyIn(unit.slabEnds)];
  const cells = wasm.zeroedCounters(Math.ceil(length / 2));
  if (unit.lowest === 1) return { order, cells, slabEnds, reach: 0 };
  const side = Math.min(1, largestDifference(problem, unit.scales));
  const density = Math.min(CELLS_PER_SCALE / side, 1 / FINEST_CELL);
  const slabs = unit.slabEnds.length;
  wasm.kernels.sortSlabs(
    order,
    cells,
    values(order),
    slabEnds,
    slabs,
    density,
    wasm.allocate(8 * length + 4 * slabs),
  );
  return { order, cells, slabEnds, reach: Math.floor(side * density) + 1 };
}

/** Clears the cells of a histogram that depend on which distant pairs a backend has skipped. */
export function clearSkipped(histogram: Float64Array, { lowest, scales }: SlabUnit): Float64Array {
  for (let cell = scales; cell < histogram.length; cell += scales + 1) histogram[cell] = 0;
  return histogram.fill(0, 0, (lowest - 1) * (scales + 1));
}
