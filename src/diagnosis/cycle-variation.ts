// How the cycles differ from each other, and whether each follows from those before it.
import { moments, standardised } from '../numerics/moments.ts';
import { quantile } from '../series/subsample.ts';
import { fitOneStep, type OneStep } from './one-step.ts';
import type { View } from './view.ts';

export interface CycleVariation {
  /** How far half of the durations, and nine tenths of them, stray from their median, as a share of it. */
  jitter: number;
  widestJitter: number;
  /** The same for seven tenths of the cycles' sizes. */
  sizeJitter: number;
  /** The return map of the durations or of the peaks, whichever beats a linear model by more. Null for few cycles. */
  returnMap: OneStep | null;
}

const RETURN_MAP = { fewestCycles: 16, mostCycles: 300, lags: 3 };

export function cycleVariation({
  values,
  cycles: { cuts, level },
}: NonNullable<View['cut']>): CycleVariation {
  const crossings = Float64Array.from(cuts, (t) => t - (values[t] - level) / (values[t] - values[t - 1]));
  const durations = crossings.subarray(1).map((end, i) => end - crossings[i]);
  const sizes = durations.map((_, i) => moments(values.subarray(cuts[i], cuts[i + 1])).standardDeviation);
  // A sum of squares is a peak's height with less of the noise and the sampling in it.
  const peaks = durations.map((_, i) => {
    let squares = 0;
    for (let t = cuts[i]; t < cuts[i + 1]; t++) if (values[t] > level) squares += (values[t] - level) ** 2;
    return Math.sqrt(squares);
  });
  const maps = (durations.length < RETURN_MAP.fewestCycles ? [] : [peaks, durations])
    .map((each) => fitOneStep(standardised(each.subarray(0, RETURN_MAP.mostCycles)), RETURN_MAP.lags))
    .sort((a, b) => a.error * b.linearError - b.error * a.linearError);
  return {
    jitter: scatter(durations, 0.5),
    widestJitter: scatter(durations, 0.9),
    sizeJitter: scatter(sizes, 0.7),
    returnMap: maps[0] ?? null,
  };
}

function scatter(values: Float64Array, share: number): number {
  const usual = quantile(values.toSorted(), 0.5);
  return quantile(values.map((each) => Math.abs(each - usual)).sort(), share) / usual || 0;
}
