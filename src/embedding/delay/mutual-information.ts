import type { MutualProblem } from '../../compute/contract.ts';
import { runJob } from '../../compute/scheduling/computation.ts';
import type { Compute } from '../../compute/scheduling/schedule.ts';
import { extent } from '../../numerics/extent.ts';

const DEFAULT_BINS = 16;
/** A backend may derive each delay's table from the one before. */
const DELAY_GRAIN = 16;

/** Equal-width bins over the range, the maximum in the top bin. */
export function mutualProblem(series: Float64Array, bins: number): MutualProblem {
  const { min, max } = extent(series);
  const range = max - min;
  const symbols = new Uint8Array(series.length);
  for (let t = 0; t < series.length; t++) {
    const bin = (((series[t] - min) / range) * bins) | 0;
    symbols[t] = bin < bins ? bin : bins - 1;
  }
  return { kind: 'mutual', symbols, bins };
}

/** What this many unrelated values show on average. */
export function chanceInformation(points: number): number {
  return (DEFAULT_BINS - 1) ** 2 / (2 * points);
}

/**
 * The average mutual information Σ p(a, b) ln(p(a, b) / p(a) p(b)) of the bins a and b of x[t] and x[t+τ], in nats, for
 * 0 ≤ firstTau ≤ τ ≤ lastTau < N. Fraser and Swinney, Phys. Rev. A 33, 1134 (1986), with equal bins as in TISEAN's `mutual`.
 */
export async function mutualInformation(
  compute: Compute,
  series: Float64Array,
  firstTau: number,
  lastTau: number,
  bins: number = DEFAULT_BINS,
): Promise<Float64Array> {
  const values = new Float64Array(lastTau - firstTau + 1);
  const cells = bins * bins;
  await runJob(compute, mutualProblem(series, bins), {
    stage: 'mutual information',
    spans: [[firstTau, lastTau + 1]],
    grain: DELAY_GRAIN,
    cost: (first, end) => (end - first) * (series.length + cells),
    unit: (first, end) => ({ kind: 'delays', first, end }),
    accept(tables, first, end) {
      for (let tau = first; tau < end; tau++) {
        const joint = tables.subarray((tau - first) * cells, (tau - first + 1) * cells);
        values[tau - firstTau] = information(joint, bins, series.length - tau);
      }
    },
  });
  return values;
}

/** The marginals come from the same pairs as the joint counts. */
function information(joint: Float64Array, bins: number, pairs: number): number {
  const rows = new Float64Array(bins);
  const columns = new Float64Array(bins);
  for (let a = 0; a < bins; a++) {
    for (let b = 0; b < bins; b++) {
      rows[a] += joint[a * bins + b];
      columns[b] += joint[a * bins + b];
    }
  }
  let sum = 0;
  for (let a = 0; a < bins; a++) {
    for (let b = 0; b < bins; b++) {
      const count = joint[a * bins + b];
      if (count > 0) sum += count * Math.log((count * pairs) / (rows[a] * columns[b]));
    }
  }
  return sum / pairs;
}
