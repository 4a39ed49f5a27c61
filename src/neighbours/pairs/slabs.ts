// Deals vectors into random groups and cuts each group into slabs along the first component. Two vectors of a group
// that are close lie in the same or in neighbouring slabs. The backends sort and search the slabs, in parallel.
import type { PairProblem, SlabUnit } from '../../compute/contract.ts';
import { spansOf } from '../../compute/scheduling/tasks.ts';
import { hash32 } from '../../numerics/random.ts';
import { wasmLoader } from '../../numerics/wasm.ts';
import base64 from './kernel/index.ts?wasm';

/** Vector indices, by slab and then by time. An empty slab follows each group, and stands for each gap. */
export type Slabs = Pick<SlabUnit, 'order' | 'slabEnds'>;

const MOST_SLABS = 2 ** 22;
/** The engine swaps in optimised code only between calls, so calls are kept short. */
const VECTORS_PER_CALL = 2 ** 14;

const createWasm = wasmLoader<'assignSlabs' | 'toStarts' | 'sortBySlab' | 'dropLongGaps'>(base64);

/** Buffers are kept between cuts. A result stays valid while one more is made, so that can overlap its count. */
export class SlabCutter {
  private readonly wasm = createWasm();
  private readonly addresses: Record<'values' | 'members' | 'slabOf' | 'order', number>;
  private readonly orders: Uint32Array[];
  private last: { key: string; slabs: Slabs } | null = null;

  /** `members` are the vectors that take part, ascending; null for all. */
  constructor(problem: PairProblem, members: Uint32Array | null) {
    const { wasm } = this;
    const { column, lag } = problem.components[0];
    const all = problem.columns[column].subarray(lag, lag + problem.vectors);
    const values = members ? new Float32Array(members.length) : all;
    for (let at = 0; members && at < members.length; at++) values[at] = all[members[at]];
    this.addresses = {
      values: wasm.copyIn(values),
      members: members ? wasm.copyIn(members) : 0,
      slabOf: wasm.allocate(4 * values.length),
      order: wasm.allocate(4 * values.length),
    };
    this.orders = [new Uint32Array(values.length), new Uint32Array(values.length)];
  }

  /** `width` is in the problem's units. With Infinity, each group is one slab. Asking again costs nothing. */
  cut(groups: number, width: number, seed: number): Slabs {
    const key = [groups, width, seed].join();
    if (this.last?.key !== key)
      this.last = { key, slabs: this.wasm.scoped(() => this.deal(groups, width, seed)) };
    return this.last.slabs;
  }

  private deal(groups: number, width: number, seed: number): Slabs {
    const { wasm, addresses } = this;
    const { assignSlabs, toStarts, sortBySlab, dropLongGaps } = wasm.kernels;
    const { values, members, slabOf } = addresses;
    const [order] = this.orders.reverse();
    const across = Math.max(1, Math.min(Math.floor(MOST_SLABS / groups), Math.ceil(2 / width)));
    const slabs = groups * (across + 1);
    const next = wasm.zeroedCounters(slabs);
    const spans = spansOf(order.length, VECTORS_PER_CALL);
    for (const span of spans)
      assignSlabs(slabOf, next, values, ...span, 1 / width, across, groups, hash32(seed));
    toStarts(next, slabs);
    for (const span of spans) sortBySlab(addresses.order, next, slabOf, members, ...span);
    order.set(wasm.counters(addresses.order, order.length));
    return { order, slabEnds: new Uint32Array(wasm.counters(next, dropLongGaps(next, slabs))) };
  }
}

/** The pairs within slabs that the Theiler window admits. */
export function admittedInSlabs({ order, slabEnds }: Slabs, theiler: number): number {
  let pairs = 0;
  for (let slab = 0, a = 0; slab < slabEnds.length; slab++) {
    const end = slabEnds[slab];
    for (let b = a; a < end; a++) {
      while (b < end && order[b] - order[a] <= theiler) b++;
      pairs += end - b;
    }
  }
  return pairs;
}
