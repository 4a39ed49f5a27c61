import type { PairProblem, SlabUnit } from '../../compute/contract.ts';
import type { Job } from '../../compute/scheduling/schedule.ts';
import { FINEST_CELL, largestDifference, someSlabs } from '../../compute/slabs.ts';
import { uniformSource } from '../../numerics/random.ts';
import { addHistogram } from './exact.ts';

export interface SlabJob extends Job {
  /** About how many distances the backends will have to take. */
  pairs: number;
  /** [m − 1][bin], complete when the job has run. */
  histogram: Float64Array;
}

/** Sorting and fetching a vector takes as long as counting about this many pairs. */
const PAIRS_PER_VECTOR = 8;
/** Enough to tell the pairs to some percent, where a factor of three matters. */
const PROBES = 8192;

/** A sample's pairs, as a job whose items are its slabs. */
export function slabJob(problem: PairProblem, whole: SlabUnit): SlabJob {
  const before = pairsBefore(whole.slabEnds);
  const slabs = before.length - 1;
  const pairs = whole.lowest === 2 ? closePairs(problem, whole) : before[slabs];
  const costBefore = (slab: number): number =>
    (pairs * before[slab]) / (before[slabs] || 1) + PAIRS_PER_VECTOR * (whole.slabEnds[slab - 1] ?? 0);
  const histogram = new Float64Array(whole.dimensions * (whole.scales + 1));
  return {
    pairs,
    histogram,
    stage: 'sampling pairs',
    spans: [[0, slabs]],
    cost: (first, end) => costBefore(end) - costBefore(first),
    unit: (first, end) => someSlabs(whole, first, end),
    accept: (partial) => addHistogram(histogram, partial),
  };
}

/** For each slab, the pairs that all earlier ones form within themselves and with their next. */
function pairsBefore(slabEnds: Uint32Array): Float64Array {
  const before = new Float64Array(Math.max(1, slabEnds.length));
  for (let slab = 0, start = 0; slab + 1 < slabEnds.length; start = slabEnds[slab++]) {
    const size = slabEnds[slab] - start;
    before[slab + 1] = before[slab] + size * ((size - 1) / 2 + slabEnds[slab + 1] - slabEnds[slab]);
  }
  return before;
}

/** Estimates how many of those pairs are close in the second component too, by trying random partners. */
function closePairs(problem: PairProblem, { order, slabEnds, scales }: SlabUnit): number {
  const { column, lag } = problem.components[1];
  const values = problem.columns[column].subarray(lag);
  const width = largestDifference(problem, scales) + FINEST_CELL;
  const random = uniformSource(0);
  const step = order.length / PROBES;
  let pairs = 0;
  for (let probe = 0, slab = 0; probe < PROBES; probe++) {
    const a = Math.floor((probe + random()) * step);
    while (slabEnds[slab] <= a) slab++;
    const partners = slabEnds[slab + 1] - a - 1;
    const b = a + 1 + Math.floor(random() * partners);
    if (partners > 0 && Math.abs(values[order[a]] - values[order[b]]) <= width) pairs += partners;
  }
  return pairs * step;
}
