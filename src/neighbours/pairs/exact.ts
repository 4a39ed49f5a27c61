import type { PairProblem } from '../../compute/contract.ts';
import { type Computation, runOn } from '../../compute/scheduling/computation.ts';
import type { Compute, Span } from '../../compute/scheduling/schedule.ts';
import { admittedPairs } from '../vectors.ts';
import type { CorrelationSums } from './types.ts';

/** Called as each span of diagonals ends, with the histogram of all that have ended. */
export type OnCounted = (span: Span, histogram: Float64Array) => void | Promise<void>;

/**
 * Counts every pair on these diagonals into a histogram [m − 1][bin]. Histograms add, and f64 holds
 * whole numbers up to 9×10¹⁵, so any split of the diagonals gives identical counts.
 */
export function* diagonalHistogram(
  problem: PairProblem,
  spans: Span[],
  onCounted?: OnCounted,
): Computation<Float64Array> {
  const histogram = new Float64Array(problem.components.length * (problem.thresholds.length + 1));
  yield {
    problem,
    job: {
      stage: 'counting every pair',
      spans,
      unit: (first, end) => ({ kind: 'diagonals', first, end }),
      accept(partial, first, end) {
        addHistogram(histogram, partial);
        return onCounted?.([first, end], histogram);
      },
    },
  };
  return histogram;
}

export function countDiagonals(
  compute: Compute,
  ...request: Parameters<typeof diagonalHistogram>
): Promise<Float64Array> {
  return runOn(compute, diagonalHistogram(...request));
}

export function addHistogram(total: Float64Array, part: ArrayLike<number>, sign: 1 | -1 = 1): void {
  for (let i = 0; i < total.length; i++) total[i] += sign * part[i];
}

/** Accumulates a histogram over ε: [m − 1][scale] pairs within that scale. */
export function accumulate(histogram: Float64Array, scales: number): number[][] {
  return Array.from({ length: histogram.length / (scales + 1) }, (_, row) => {
    let within = 0;
    return Array.from({ length: scales }, (_, scale) => {
      within += histogram[row * (scales + 1) + scale];
      return within;
    });
  });
}

/** The sums from the histogram of all diagonals beyond the Theiler window. */
export function exactSums(
  histogram: Float64Array,
  { eps, vectors, theiler }: { eps: number[]; vectors: number; theiler: number },
): CorrelationSums {
  const pairs = admittedPairs(vectors, theiler);
  const curves = accumulate(histogram, eps.length).map((counts, row) => ({
    m: row + 1,
    c: counts.map((count) => count / pairs),
    relativeError: counts.map(() => 0),
  }));
  return { eps, curves, vectors, pairs, exact: true };
}
