import type { CurvatureProblem } from './contract.ts';

/** Steps are at most this large, and 0 or at least 2⁻⁴⁰ of it, so that |u|²|v|²|u+v|² stays within f32. */
export const LARGEST_STEP = 2 ** 19;
/** Smaller steps are the rounding residue of equal values, and would underflow. */
const SMALLEST_STEP = 2 ** -21;

export interface Differences {
  /** steps[t] = x[t+1] − x[t]; N−1 values. */
  steps: Float32Array;
  /** turns[t] = steps[t+1] − steps[t]; N−2 values. u × (v − u) cancels far less than u × v. */
  turns: Float32Array;
}

/** Differences are taken before rounding: f32 samples would lose finely sampled or offset data. */
export function differences(
  { series, scale }: CurvatureProblem,
  allocate = (length: number): Float32Array => new Float32Array(length),
): Differences {
  const both = allocate(2 * series.length - 3);
  const steps = both.subarray(0, series.length - 1);
  const turns = both.subarray(steps.length);
  let previous = 0;
  for (let t = 0; t < steps.length; t++) {
    let step = (series[t + 1] - series[t]) * scale;
    if (Math.abs(step) < SMALLEST_STEP) step = 0;
    steps[t] = step;
    if (t > 0) turns[t - 1] = step - previous;
    previous = step;
  }
  return { steps, turns };
}
