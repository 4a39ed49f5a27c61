import { shuffle } from '../numerics/ranks.ts';
import { centralRange, quantile } from './subsample.ts';
import { SERIES_THRESHOLDS } from './thresholds.ts';

/** Cycle i runs from `cuts[i]` up to `cuts[i + 1]`. Each begins where the series rises through `level`. */
export interface Cycles {
  level: number;
  cuts: Uint32Array;
}

/**
 * As shares of the range: a level, and how far the series must go past it on each side, so that noise starts no
 * cycle. Spikes are best cut near their tops or bottoms, and noisy waves in the middle with a wide margin.
 */
const CUTS = [
  [0.5, 0.1],
  [0.35, 0.1],
  [0.65, 0.1],
  [0.2, 0.1],
  [0.8, 0.1],
  [0.5, 0.22],
];
/** Fewer durations can be alike by chance. */
const FEWEST_CUTS = 8;

/** Cuts at the level that gives the most even durations. Null if even those stray from their median by `most` of it. */
export function findCycles(
  values: Float64Array,
  most = SERIES_THRESHOLDS.irregularity,
): (Cycles & { irregularity: number }) | null {
  const [low, high] = centralRange(values, 0.005);
  const range = high - low;
  let best: ReturnType<typeof findCycles> = null;
  for (const [height, margin] of CUTS) {
    const level = low + height * range;
    const cuts = rises(values, level, margin * range);
    if (cuts.length < FEWEST_CUTS) continue;
    const durations = cuts
      .subarray(1)
      .map((cut, i) => cut - cuts[i])
      .sort();
    const usual = quantile(durations, 0.5);
    const irregularity =
      durations.reduce((sum, each) => sum + Math.abs(each - usual), 0) / (usual * durations.length);
    if (irregularity < (best?.irregularity ?? most)) best = { level, cuts, irregularity };
  }
  return best;
}

function rises(values: Float64Array, level: number, margin: number): Uint32Array {
  const cuts: number[] = [];
  let wasLow = false;
  let crossing = 0;
  for (let t = 0; t < values.length; t++) {
    if (values[t] < level) crossing = t + 1;
    if (values[t] < level - margin) wasLow = true;
    else if (wasLow && values[t] > level + margin) {
      cuts.push(crossing);
      wasLow = false;
    }
  }
  return Uint32Array.from(cuts);
}

/** The whole cycles in a random order: Theiler, Phys. Lett. A 196, 335 (1995). What lies before and after them stays. */
export function shuffleCycles(
  values: Float64Array,
  { level, cuts }: Cycles,
  random: () => number,
): { values: Float64Array; cycles: Cycles } {
  const shuffled = values.slice();
  const newCuts = cuts.slice();
  shuffle(
    cuts.subarray(1).map((_, i) => i),
    random,
  ).forEach((cycle, i) => {
    shuffled.set(values.subarray(cuts[cycle], cuts[cycle + 1]), newCuts[i]);
    newCuts[i + 1] = newCuts[i] + cuts[cycle + 1] - cuts[cycle];
  });
  return { values: shuffled, cycles: { level, cuts: newCuts } };
}
