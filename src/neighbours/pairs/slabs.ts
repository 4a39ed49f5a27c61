// Deals vectors into random groups and cuts each group into slabs along the first component. Two vectors of a group
// that are close lie in the same or in neighbouring slabs. The backends sort and search the slabs, in parallel.
import type { PairProblem } from '../../compute/contract.ts';
import { toStarts } from '../../compute/slabs.ts';
import { hash32 } from '../../numerics/random.ts';

/** As in a SlabUnit. An empty slab follows each group, and stands for each gap. */
export interface Slabs {
  /** Vector indices, by slab and then by time. */
  order: Uint32Array;
  slabEnds: Uint32Array;
}

const MOST_SLABS = 2 ** 22;

/** Buffers are kept between cuts. A result stays valid while one more is made, so that can overlap its count. */
export class SlabCutter {
  private readonly values: Float32Array;
  private readonly slabOf: Int32Array;
  private readonly orders: Uint32Array[];
  private last: { key: string; slabs: Slabs } | null = null;

  /** `members` are the vectors that take part, ascending; null for all. */
  constructor(
    problem: PairProblem,
    private readonly members: Uint32Array | null,
  ) {
    const { column, lag } = problem.components[0];
    const all = problem.columns[column].subarray(lag, lag + problem.vectors);
    this.values = members ? new Float32Array(members.length) : all;
    for (let at = 0; members && at < members.length; at++) this.values[at] = all[members[at]];
    this.slabOf = new Int32Array(this.values.length);
    this.orders = [new Uint32Array(this.values.length), new Uint32Array(this.values.length)];
  }

  /** `width` is in the problem's units. With Infinity, each group is one slab. Asking again costs nothing. */
  cut(groups: number, width: number, seed: number): Slabs {
    const key = [groups, width, seed].join();
    if (this.last?.key === key) return this.last.slabs;
    const { values, slabOf, members } = this;
    const [order] = this.orders.reverse();
    const across = Math.max(1, Math.min(Math.floor(MOST_SLABS / groups), Math.ceil(2 / width)));
    const next = new Uint32Array(groups * (across + 1));
    assignSlabs(values, 1 / width, across, groups, hash32(seed) | 0, slabOf, next);
    sortBySlab(slabOf, members, toStarts(next), order);
    this.last = { key, slabs: { order, slabEnds: withoutLongGaps(next) } };
    return this.last.slabs;
  }
}

function assignSlabs(
  values: Float32Array,
  density: number,
  across: number,
  groups: number,
  key: number,
  slabOf: Int32Array,
  sizes: Uint32Array,
): void {
  const groupsPerHash = groups / 2 ** 32;
  const middle = across / 2;
  const last = across - 1;
  for (let i = 0; i < values.length; i++) {
    const group = (hash32(hash32(i) ^ key) * groupsPerHash) | 0;
    // Values lie within ±1 of their mean at 0. Those beyond the outermost slabs join them, and stay neighbours.
    const place = (values[i] * density + middle) | 0;
    const slab = Math.imul(group, across + 1) + Math.max(0, Math.min(place, last));
    slabOf[i] = slab;
    sizes[slab]++;
  }
}

function sortBySlab(
  slabOf: Int32Array,
  members: Uint32Array | null,
  next: Uint32Array,
  order: Uint32Array,
): void {
  for (let i = 0; i < slabOf.length; i++) order[next[slabOf[i]]++] = members ? members[i] : i;
}

/** Keeps one of each run of empty slabs. */
function withoutLongGaps(ends: Uint32Array): Uint32Array {
  let kept = 0;
  for (let slab = 0, last = 0, beforeLast = 0; slab < ends.length; slab++) {
    const end = ends[slab];
    if (end > beforeLast) ends[kept++] = end;
    beforeLast = last;
    last = end;
  }
  return ends.subarray(0, kept);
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
