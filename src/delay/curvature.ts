import type { CurvatureProblem } from '../compute/contract.ts';
import { type Compute, runJob, withSession } from '../compute/schedule.ts';

const LARGEST_STEP = 2 ** 19;
/** 2⁻⁴⁰ of the largest step. Smaller ones are the rounding residue of equal values, and would underflow. */
const SMALLEST_STEP = 2 ** -21;
/** Delays in a unit share their loads. */
const DELAY_GRAIN = 8;

/** Differences are taken before rounding: f32 samples would lose finely sampled or offset data. */
export function curvatureProblem(series: Float64Array): { problem: CurvatureProblem; scale: number } {
  let largest = 0;
  for (let t = 1; t < series.length; t++) {
    const size = Math.abs(series[t] - series[t - 1]);
    if (size > largest) largest = size;
  }
  const scale = largest > 0 ? LARGEST_STEP / largest : 1;
  const steps = new Float32Array(series.length - 1);
  const turns = new Float32Array(series.length - 2);
  let previous = 0;
  for (let t = 0; t < steps.length; t++) {
    let step = (series[t + 1] - series[t]) * scale;
    if (Math.abs(step) < SMALLEST_STEP) step = 0;
    steps[t] = step;
    if (t > 0) turns[t - 1] = step - previous;
    previous = step;
  }
  return { problem: { kind: 'curvature', steps, turns }, scale };
}

/**
 * The mean Menger curvature 2|u×v| / (|u||v||u+v|) of the curve (x[j], x[j−τ]), for
 * firstTau ≤ τ ≤ lastTau ≤ N−3. A triple with coincident points counts as 0 and stays in the mean.
 */
export async function meanCurvature(
  compute: Compute,
  series: Float64Array,
  firstTau: number,
  lastTau: number,
): Promise<Float64Array> {
  const { problem, scale } = curvatureProblem(series);
  const means = new Float64Array(lastTau - firstTau + 1);
  await withSession(compute, problem, (session) =>
    runJob(compute, session, {
      stage: 'curvature',
      spans: [[firstTau, lastTau + 1]],
      grain: DELAY_GRAIN,
      cost: (first, end) => (end - first) * series.length,
      unit: (first, end) => ({ kind: 'delays', first, end }),
      accept(sums, first, end) {
        for (let tau = first; tau < end; tau++) {
          means[tau - firstTau] = (sums[tau - first] / (series.length - 2 - tau)) * scale;
        }
      },
    }),
  );
  return means;
}
