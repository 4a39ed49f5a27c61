// Drives kernels/slabs.ts.
import type { PairProblem, SlabUnit } from '../contract.ts';
import { someSlabs, sortSlabs } from '../slabs.ts';
import type { Gather } from './gather.ts';
import type { Wasm } from './wasm.ts';

/** The components of this many vectors stay in the second-level cache. */
const BLOCK_VECTORS = 8192;
/** Each block also sorts the first slab of the next. With this many slabs, that repeats little work. */
const LEAST_SLABS = 8;
/** The engine swaps in optimised code only between calls, so calls are kept short. */
const PAIRS_PER_CALL = 2 ** 16;
/** The kernels' counters have 32 bits. */
export const MAX_BATCH_PAIRS = 2 ** 30;

/** Feeds a unit's pairs to the measures kernel, and calls `drain` before its counters can wrap. */
export type SlabWalk = (unit: SlabUnit, drain: () => void) => void;

export function slabWalk(wasm: Wasm, problem: PairProblem, gather: Gather): SlabWalk {
  const { kernels } = wasm;

  return (unit, drain) => {
    let undrained = 0;
    const top = wasm.top;
    for (const block of blocksOf(unit)) {
      const { length } = block.order;
      // This also brings the vectors' other components into the cache.
      const { order, cells, slabEnds, reach } = sortSlabs(wasm, problem, block, (list) =>
        gather(list, length, 1, 2),
      );
      const slabs = block.slabEnds.length - 1;
      const rows = block.slabEnds[slabs - 1];
      const ranges = wasm.allocate(12 * rows);
      kernels.findPartners(ranges, cells, slabEnds, slabs, reach);
      kernels.setList(gather(order, length, 0, unit.dimensions), 4 * length, order, unit.theiler);
      for (let row = 0; row < rows; ) {
        row = kernels.countSlabRows(ranges, row, rows, PAIRS_PER_CALL);
        // The most pairs that the call can have counted.
        undrained += PAIRS_PER_CALL + length;
        if (undrained < MAX_BATCH_PAIRS) continue;
        drain();
        undrained = 0;
      }
      wasm.top = top;
    }
  };
}

function* blocksOf(unit: SlabUnit): Generator<SlabUnit> {
  const { slabEnds } = unit;
  const slabs = slabEnds.length - 1;
  for (let first = 0, end = 0; first < slabs; first = end) {
    const full = (slabEnds[first - 1] ?? 0) + BLOCK_VECTORS;
    end = Math.min(slabs, first + LEAST_SLABS);
    while (end < slabs && slabEnds[end] <= full) end++;
    yield someSlabs(unit, first, end);
  }
}
