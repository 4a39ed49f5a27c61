import { MAX_DIMENSIONS } from '../../compute/contract.ts';
import { runOn } from '../../compute/scheduling/computation.ts';
import { escapeWindow } from '../../embedding/escape-time.ts';
import { type Effort, pairCounter } from '../../neighbours/pairs/counter.ts';
import type { WatchedCompute } from '../../neighbours/pairs/types.ts';
import type { Embedding } from '../../neighbours/vectors.ts';
import { characterise } from '../../series/statistics.ts';
import { largestColumn, pairEvidence, seriesFacts, vectorCovariance } from './evidence.ts';
import { refitDimension } from './refit.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { DimensionOptions, DimensionResult, SeriesFacts } from './types.ts';

/** M, in the order tried. No series of a practical length can show a dimension that needs more. */
const LARGEST_DIMENSIONS = [7, 10, 14];
/** Convergence is judged on three curves, and with several columns they are a whole lag apart. */
const LEAST_LAGS = 3;
const THEILER_ROUNDS = 4;
/** Windows within this ratio of each other give the same sums. */
const STABLE_RATIO = 1.25;

/** Counts and fits one embedding with a Theiler window. */
type Count = (theiler: number, effort: Effort) => Promise<DimensionResult>;

/**
 * The correlation dimension d₂ of a series or of state vectors. The correlation sum C(ε) is the share of pairs of
 * vectors within ε, and on an attractor C ∝ ε^d₂: Grassberger and Procaccia, Physica D 9, 189 (1983). Pairs close in
 * time are left out, after Theiler, Phys. Rev. A 34, 2427 (1986). Quick drafts choose M before the full count.
 */
export async function estimateDimension(
  compute: WatchedCompute,
  columns: Float64Array[],
  options: DimensionOptions,
): Promise<DimensionResult> {
  const { tau, norm, change = null, statistics = columns.map(characterise) } = options;
  const facts = seriesFacts(statistics);
  const tried = dimensionsToTry(columns, options);
  for (let attempt = 0; ; attempt++) {
    const embedding = { columns, tau: tau ?? 1, dimensions: tried[attempt] };
    const count = countAndFit(compute, embedding, facts, options);
    const windowAt = (radius: number): number =>
      options.theiler ?? escapeWindow(embedding, norm, radius, facts.correlationTime);
    // A wide window comes first, since with a narrow one neighbours in time can feign a dimension.
    const draft = await count(windowAt(facts.spread), 'draft');
    if (attempt + 1 < tried.length && mightSettle(draft)) continue;
    const found = await settleWindow(draft, count, windowAt);
    // The pairs are tested at the usual M, so that the outcome does not depend on `maxDim`.
    const [dimensions] = dimensionsToTry(columns, { ...options, maxDim: undefined });
    const pairs = tau === null ? null : pairEvidence({ columns, tau, dimensions }, statistics, norm);
    const diagnosis = tau === null ? null : await options.diagnosisOf?.(largestColumn(statistics));
    const told = diagnosis && {
      diagnosis: { dynamics: diagnosis.dynamics, probabilities: diagnosis.probabilities },
      forecast: diagnosis.forecasts,
    };
    const evidence = { ...found.evidence, ...pairs, change, ...told };
    return refitDimension({ ...found, evidence }, found.sums, options);
  }
}

export function dimensionsToTry(
  columns: Float64Array[],
  { tau, maxDim }: Pick<DimensionOptions, 'tau' | 'maxDim'>,
): number[] {
  const width = columns.length;
  if (tau === null) return [Math.min(maxDim ?? width, width)];
  if (maxDim !== undefined) return [maxDim];
  // The vectors may span half of the series at most.
  const mostLags = 1 + Math.floor(columns[0].length / 2 / tau);
  const lags = LARGEST_DIMENSIONS.map((m) => Math.min(mostLags, Math.max(LEAST_LAGS, Math.ceil(m / width))));
  return [...new Set(lags.map((count) => Math.min(MAX_DIMENSIONS, count * width)))];
}

/** The fit is of the sums alone, with no correction for noise and no test of the series. */
export function countAndFit(
  compute: WatchedCompute,
  embedding: Embedding,
  facts: SeriesFacts,
  options: DimensionOptions,
): Count {
  const { tau, norm } = options;
  const counter = pairCounter(embedding, { ...options, onSums: compute.onSums });
  const evidence = { ...facts, jumps: null, covariance: vectorCovariance(embedding, facts.spread) };
  return async (theiler, effort) =>
    refitDimension({ tau, theiler, norm, evidence }, await runOn(compute, counter.sums(theiler, effort)), {
      ...options,
      uncorrected: true,
    });
}

/** Whether a larger M might settle the slope. That of noise only keeps rising, and too few points stay too few. */
function mightSettle({ verdict, d2, fittedDimensions, sums: { curves } }: DimensionResult): boolean {
  // Only an m above twice the dimension is sure to unfold an attractor.
  if (d2 !== null) return fittedDimensions?.[1] === curves.length && 2 * d2 > curves.length - 1;
  if (verdict !== 'not-converged' && verdict !== 'noise-like') return false;
  const [lower, , highest] = curves.slice(-3).map(({ slope }) => slope);
  return !!lower && !!highest && (highest - lower) / 2 < THRESHOLDS.settlingGrowth;
}

/** Counts in full, and sets the window from the region's largest scale until it is stable. */
async function settleWindow(
  draft: DimensionResult,
  count: Count,
  windowAt: (radius: number) => number,
): Promise<DimensionResult> {
  const wanted = ({ d2, region, theiler }: DimensionResult): number =>
    d2 !== null && region ? windowAt(Math.exp(region[1])) : theiler;
  let result = draft.sums.exact ? draft : await count(wanted(draft), 'full');
  for (let round = 0; round < THEILER_ROUNDS; round++) {
    const theiler = wanted(result);
    const wider = theiler > STABLE_RATIO * result.theiler;
    // Exact sums change by one band of diagonals. Sampled ones would start again, and too wide does no harm.
    const narrower = result.sums.exact && theiler < result.theiler / STABLE_RATIO;
    if (!wider && !narrower) break;
    const next = await count(theiler, 'full');
    if (narrower && next.d2 === null) break;
    result = next;
  }
  return result;
}
