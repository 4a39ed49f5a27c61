// The diagnosis looks at every series on the same terms: a bounded stretch, at about seven samples a cycle.
import { standardised } from '../numerics/moments.ts';
import { type Cycles, findCycles } from '../series/cycles.ts';
import { runningMeans } from '../series/smoothing.ts';
import { centralRange } from '../series/subsample.ts';
import { steepestLag } from '../stretching/sampling.ts';

export interface View {
  /** Means of `step` samples each, in standard deviations from their mean. */
  values: Float64Array;
  step: number;
  /** The mean length of a cycle, in steps. Noise has cycles too: irregular ones. */
  cycle: number;
  /** The same stretch, sampled more finely and cut into cycles. Null if it has too few. */
  cut: { values: Float64Array; cycles: Cycles } | null;
}

/** Fewer miss the folds of a flow, and more add nothing that a linear model could not foretell. */
const STEPS_A_PERIOD = 7;
/** A short series is not thinned below this. */
const FEWEST_STEPS = 64;
const MOST = { steps: 16_384, cycles: 600 };
/** Cycles are cut on this many samples for each step. */
const FINER = 4;
/** In mean periods. A baseline that wanders more slowly than this is no part of a cycle. */
const BASELINE_PERIODS = 4;
const OUTLYING_SHARE = 0.005;

/** A long series is seen in its middle, where transients are least likely. */
export function viewOf(series: Float64Array, meanPeriod: number): View {
  const stepFor = (period: number): number =>
    Math.max(1, Math.min(Math.round(period / STEPS_A_PERIOD), Math.floor(series.length / FEWEST_STEPS)));
  // Where slow swings hold most of the variance, a step must still be shorter than the rise of the fast motion on them.
  const rough = Math.min(2 * steepestLag(series, meanPeriod) - 1, stepFor(meanPeriod));
  const stretch = middle(series, MOST.steps * rough);
  const every = Math.ceil(rough / FINER);
  const fine = tamed(rough > 1 ? runningMeans(stretch, rough, every) : stretch);
  const cut = evenestCut(fine, Math.round((BASELINE_PERIODS * meanPeriod) / every));
  const cuts = cut?.cycles.cuts;
  const cycle = cuts ? (every * (cuts[cuts.length - 1] - cuts[0])) / (cuts.length - 1) : meanPeriod;
  const step = Math.min(rough, stepFor(cycle));
  const seen = middle(stretch, Math.min(MOST.steps * step, Math.ceil(MOST.cycles * cycle)));
  return { values: tamed(step > 1 ? runningMeans(seen, step, step) : seen), step, cycle: cycle / step, cut };
}

function middle(series: Float64Array, most: number): Float64Array {
  const skip = Math.max(0, Math.floor((series.length - most) / 2));
  return series.subarray(skip, skip + most);
}

/** Standardised, with outliers brought within half a range of the other values. */
function tamed(values: Float64Array): Float64Array {
  const [low, high] = centralRange(values, OUTLYING_SHARE, 1024);
  const margin = (high - low) / 2 || Infinity;
  const clipped = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++)
    clipped[t] = Math.max(low - margin, Math.min(high + margin, values[t]));
  return standardised(clipped);
}

/** With its baseline or without, whichever gives the more even cycles. */
function evenestCut(values: Float64Array, baseline: number): View['cut'] {
  const candidates = [values];
  if (baseline < values.length / 4) {
    const level = runningMeans(values, baseline);
    for (let t = 0; t < level.length; t++) level[t] = values[t + (baseline >> 1)] - level[t];
    candidates.push(level);
  }
  let best: View['cut'] = null;
  let least = Infinity;
  for (const candidate of candidates) {
    const found = findCycles(candidate, least);
    if (!found) continue;
    least = found.irregularity;
    best = {
      values: candidate,
      cycles: { level: found.level, cuts: found.cuts.subarray(0, MOST.cycles + 1) },
    };
  }
  return best;
}
