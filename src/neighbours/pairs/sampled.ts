// Correlation sums in seconds, from a sequence of random samples of the pairs. Each deals the vectors into groups and
// counts the pairs within a group. The first counts them at all scales. Each later one has fewer groups, so a pair is more
// likely to be in it, but looks only for close pairs, by a box-assisted search.
// With one group, the closest pairs are counted exactly.

import type { PairProblem } from '../../compute/contract.ts';
import type { Computation } from '../../compute/scheduling/computation.ts';
import type { Progress } from '../../compute/scheduling/schedule.ts';
import { largestDifference } from '../../compute/slabs.ts';
import { hash32, uniformSource } from '../../numerics/random.ts';
import { admittedPairs } from '../vectors.ts';
import { accumulate } from './exact.ts';
import type { PairSetup } from './pair-problem.ts';
import { pool, pooledCurves, type Sample } from './pooling.ts';
import { slabJob } from './slab-job.ts';
import { admittedInSlabs, SlabCutter, type Slabs } from './slabs.ts';
import type { CorrelationSums, OnSums } from './types.ts';

export interface SampleSettings {
  theiler: number;
  effort: 'draft' | 'full';
  seed: number;
  onSums?: OnSums;
}

/**
 * The pairs examined in a sample, and the most vectors that take part. 20,000 hits give an error of 0.7%:
 * samples are added, or repeated within the spare effort, for scales that have fewer.
 */
const EFFORTS = {
  draft: { pairs: 2e6, vectors: 60_000, wantedHits: 1000, spareSamples: 0 },
  full: { pairs: 2e7, vectors: Infinity, wantedHits: 20_000, spareSamples: 10 },
};
/** With fewer pairs for each vector, sorting would cost more than counting. */
const LEAST_PAIRS_PER_VECTOR = 10;
/** By how much the groups fall from sample to sample, for one and for two boxed components. */
const GROUP_RATIO = { 1: 128, 2: 14 };
/** Three boxes span 3ε where close pairs span 2ε. The budget allows for that in each component. */
const BOX_OVERHEAD = 1.5;
/** A sample that finds this many times its budget is tried again on smaller boxes. */
const MOST_OVERRUN = 3;
const MOST_REPEATS = 4;
/** Below a 3% error even then, a repeat is not worth its time: such are the sums of noise. */
const USEFUL_HITS = 1000;
/** Leaving out vectors errs by about this over the root of how many are kept. */
const THINNING_ERROR = 2;

export function sampledSums(setup: PairSetup, settings: SampleSettings): Computation<CorrelationSums> {
  return new Sampler(setup, settings).run();
}

interface Plan {
  groups: number;
  /** How many leading components the search uses. */
  boxed: 0 | 1 | 2;
  /** How many scales it covers. */
  reach: number;
}

class Sampler {
  private readonly samples: Sample[] = [];
  private readonly problem: PairProblem;
  private readonly cutter: SlabCutter;
  private readonly pairs: number;
  private readonly share: number;
  private readonly budget: number;
  private spareSamples: number;
  private samplesPlanned = 1;
  private readonly started = performance.now();

  constructor(
    private readonly setup: PairSetup,
    private readonly settings: SampleSettings,
  ) {
    const effort = EFFORTS[settings.effort];
    const { vectors } = setup.problem;
    this.problem = setup.problem;
    this.pairs = admittedPairs(vectors, settings.theiler);
    // A window that leaves few pairs leaves too few vectors with partners to thin them.
    this.share = settings.theiler > vectors / 2 ? 1 : Math.min(1, effort.vectors / vectors);
    this.cutter = new SlabCutter(
      setup.problem,
      this.share < 1 ? thin(vectors, this.share, settings.seed) : null,
    );
    this.budget = Math.max(effort.pairs, LEAST_PAIRS_PER_VECTOR * this.share * vectors);
    this.spareSamples = effort.spareSamples;
  }

  *run(): Computation<CorrelationSums> {
    const groups = Math.ceil((this.share * this.problem.vectors) ** 2 / 2 / this.budget);
    const first: Plan = { groups, boxed: 0, reach: this.setup.eps.length };
    const inPlane = this.problem.components.length > 1 ? fallingGroups(groups, GROUP_RATIO[2]) : [];
    // Boxes on two components miss pairs that are close in the first alone.
    const onLine = fallingGroups(groups, GROUP_RATIO[1]);
    this.samplesPlanned += inPlane.length + onLine.length;
    yield* this.sample(first, Infinity);
    yield* this.sampleSmallerScales(first, inPlane, 2);
    yield* this.sampleSmallerScales(first, onLine, 1);
    return this.sums();
  }

  private *sampleSmallerScales(first: Plan, groupCounts: number[], boxed: 1 | 2): Computation<void> {
    const planFor = (groups: number): Plan => ({ groups, boxed, reach: this.affordableReach(groups, boxed) });
    let previous = first;
    for (const [index, groups] of groupCounts.entries()) {
      if (this.isPrecise(boxed === 1 ? 1 : this.problem.components.length)) return;
      const plan = planFor(groups);
      if (boxed === 2) yield* this.strengthen(previous, plan.reach);
      const likelyNext = index + 1 < groupCounts.length ? planFor(groupCounts[index + 1]) : undefined;
      while (plan.reach > 0 && !(yield* this.sample(plan, MOST_OVERRUN * this.budget, likelyNext))) {
        const smaller = this.setup.eps[plan.reach - 1] / 2;
        plan.reach = this.setup.eps.findIndex((eps) => eps > smaller);
      }
      if (plan.reach === 0) return;
      previous = plan;
    }
  }

  private isPrecise(m: number): boolean {
    return pool(this.samples, m, 0).hits >= EFFORTS[this.settings.effort].wantedHits;
  }

  /** How many scales a sample with so many groups can search within the budget. */
  private affordableReach(groups: number, boxed: 1 | 2): number {
    const tooMany = this.setup.eps.findIndex((_, scale) => {
      const { hits, weight } = pool(this.samples, boxed, scale);
      return (hits / weight) * (this.share ** 2 / groups) * BOX_OVERHEAD ** boxed > this.budget;
    });
    return tooMany < 0 ? this.setup.eps.length : tooMany;
  }

  /** Repeats a sample if the highest dimension has few hits at the smallest scale left to it. */
  private *strengthen(plan: Plan, scale: number): Computation<void> {
    if (scale >= plan.reach) return;
    const { hits } = pool(this.samples, this.problem.components.length, scale);
    const { wantedHits } = EFFORTS[this.settings.effort];
    const repeats = Math.min(MOST_REPEATS, this.spareSamples, Math.round(wantedHits / hits - 1));
    if (!(repeats > 0) || hits * (repeats + 1) < USEFUL_HITS) return;
    this.spareSamples -= repeats;
    this.samplesPlanned++;
    yield* this.sample({ ...plan, groups: Math.ceil(plan.groups / repeats) }, Infinity);
  }

  /** False, with nothing counted, if the boxes hold more than `mostPairs`. */
  private *sample(plan: Plan, mostPairs: number, likelyNext?: Plan): Computation<boolean> {
    const { problem, share, settings } = this;
    const { groups, boxed, reach } = plan;
    const slabs = this.slabsOf(plan, this.samples.length);
    const job = slabJob(problem, {
      kind: 'slabs',
      ...slabs,
      theiler: settings.theiler,
      lowest: boxed === 2 ? 2 : 1,
      dimensions: boxed === 1 ? 1 : problem.components.length,
      scales: reach,
    });
    if (job.pairs > mostPairs) return false;
    let chance = share ** 2 / groups;
    const meanwhile = (): void => {
      // The cutter keeps these slabs, so this thread's part of the next sample overlaps the workers' count.
      if (likelyNext?.reach) this.slabsOf(likelyNext, this.samples.length + 1);
      if (boxed === 0) chance = admittedInSlabs(slabs, settings.theiler) / this.pairs;
    };
    yield { problem, job, meanwhile, overall: (progress) => this.progress(progress) };
    this.samples.push({ within: accumulate(job.histogram, reach), chance, boxed, reach });
    if (settings.effort === 'full') settings.onSums?.(this.sums());
    return true;
  }

  private slabsOf({ groups, boxed, reach }: Plan, index: number): Slabs {
    const width = boxed === 0 ? Infinity : largestDifference(this.problem, reach);
    return this.cutter.cut(groups, width, hash32(this.settings.seed) + index);
  }

  private progress({ stage, fraction: ofSample }: Progress): Progress {
    const fraction = Math.min(1, (this.samples.length + ofSample) / this.samplesPlanned);
    const seconds = (performance.now() - this.started) / 1000;
    const secondsLeft = this.samples.length > 0 ? seconds * (1 / fraction - 1) : null;
    return { stage, fraction, secondsLeft };
  }

  private sums(): CorrelationSums {
    const { pairs, share } = this;
    const { vectors } = this.problem;
    const bias = THINNING_ERROR * Math.sqrt((1 - share) / (share * vectors));
    return {
      eps: this.setup.eps,
      curves: pooledCurves(this.samples, pairs, bias),
      vectors,
      pairs,
      exact: false,
    };
  }
}

/** From below `groups` down to 1, in equal ratios of at most `ratio`. */
function fallingGroups(groups: number, ratio: number): number[] {
  const steps = Math.ceil(Math.log(groups) / Math.log(ratio));
  return Array.from({ length: steps }, (_, i) => Math.round(groups ** (1 - (i + 1) / steps)));
}

/** Keeps each vector with the given chance. */
function thin(vectors: number, share: number, seed: number): Uint32Array {
  const random = uniformSource(seed);
  const gap = (): number => Math.floor(Math.log(1 - random()) / Math.log(1 - share));
  const members: number[] = [];
  for (let i = gap(); i < vectors; i += 1 + gap()) members.push(i);
  return Uint32Array.from(members);
}
