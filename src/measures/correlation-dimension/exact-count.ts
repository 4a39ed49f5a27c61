// An exact count follows a default analysis, which fixes τ, M and the Theiler window. Its diagonals can then
// be counted in any order, in several runs or on several machines.
import { diagonalPairs, type PairProblem } from '../../compute/contract.ts';
import type { Span } from '../../compute/scheduling/schedule.ts';
import { countDiagonals, exactSums } from '../../neighbours/pairs/exact.ts';
import { pairSetup } from '../../neighbours/pairs/pair-problem.ts';
import type { CorrelationSums, WatchedCompute } from '../../neighbours/pairs/types.ts';
import type { DimensionSettings } from './options.ts';
import { NO_ESTIMATES, refitDimension } from './refit.ts';
import { givenScales } from './scales.ts';
import type { DimensionResult } from './types.ts';

export interface ExactJob {
  problem: PairProblem;
  /** The diagonals to count. */
  span: Span;
}

export function exactJob(
  columns: Float64Array[],
  { dimension, options }: { dimension: DimensionResult; options: DimensionSettings },
): ExactJob {
  const embedding = { columns, tau: dimension.tau ?? 1, dimensions: dimension.sums.curves.length };
  const { problem } = pairSetup(embedding, options.norm, givenScales(columns, options));
  return { problem, span: [dimension.theiler + 1, problem.vectors] };
}

/** The final result, from the preliminary one and the histogram of all its job's diagonals. */
export function fitExactCounts(
  preliminary: DimensionResult,
  histogram: Float64Array,
  options: DimensionSettings,
): DimensionResult {
  const fitted = refitDimension(preliminary, sumsOf(preliminary, histogram), options);
  // Parts stored before version 0.3.0 hold no diagnosis. Where their own tests refused the series, that stands.
  const { d2, tau, evidence, verdict, reason } = preliminary;
  const wasRefused = d2 === null && tau !== null && !evidence.diagnosis;
  return wasRefused && fitted.d2 !== null ? { ...fitted, ...NO_ESTIMATES, verdict, reason } : fitted;
}

/** Counts every pair that the default analysis only sampled. */
export async function countExactly(
  compute: WatchedCompute,
  columns: Float64Array[],
  dimension: DimensionResult,
  options: DimensionSettings,
): Promise<DimensionResult> {
  if (dimension.sums.exact) return dimension;
  const { problem, span } = exactJob(columns, { dimension, options });
  let counted = 0;
  const histogram = await countDiagonals(compute, problem, [span], ([first, end], soFar) => {
    counted += diagonalPairs(problem.vectors, first, end);
    if (!compute.onSums) return;
    const scaled = soFar.map((count) => (count * dimension.sums.pairs) / counted);
    compute.onSums({ ...sumsOf(dimension, scaled), exact: false });
  });
  return fitExactCounts(dimension, histogram, options);
}

function sumsOf({ sums, theiler }: DimensionResult, histogram: Float64Array): CorrelationSums {
  return exactSums(histogram, { eps: sums.eps, vectors: sums.vectors, theiler });
}
