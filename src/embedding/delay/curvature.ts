import type { CurvatureProblem } from '../../compute/contract.ts';
import { LARGEST_STEP } from '../../compute/differences.ts';
import { runJob } from '../../compute/scheduling/computation.ts';
import type { Compute } from '../../compute/scheduling/schedule.ts';

/** Delays in a unit share their loads. */
const DELAY_GRAIN = 8;

export function curvatureProblem(series: Float64Array): CurvatureProblem {
  let largest = 0;
  for (let t = 1; t < series.length; t++) {
    const size = Math.abs(series[t] - series[t - 1]);
    if (size > largest) largest = size;
  }
  return { kind: 'curvature', series, scale: largest > 0 ? LARGEST_STEP / largest : 1 };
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
  const problem = curvatureProblem(series);
  const means = new Float64Array(lastTau - firstTau + 1);
  await runJob(compute, problem, {
    stage: 'curvature',
    spans: [[firstTau, lastTau + 1]],
    grain: DELAY_GRAIN,
    unit: (first, end) => ({ kind: 'delays', first, end }),
    accept(sums, first, end) {
      for (let tau = first; tau < end; tau++) {
        means[tau - firstTau] = (sums[tau - first] / (series.length - 2 - tau)) * problem.scale;
      }
    },
  });
  return means;
}
