import type { TemplateProblem } from '../../compute/contract.ts';
import type { Computation } from '../../compute/scheduling/computation.ts';
import { adjacentFloat } from '../../numerics/adjacent-float.ts';
import type { EntropyParameters } from './options.ts';

/** The CPU's tables pay only over several thousand templates. */
const GRAIN = 16_384;

export type Templates = Pick<EntropyParameters, 'tau' | 'dimension' | 'eps'>;

/** Each template's matches at m and at m + 1 samples, itself included, in no useful order. */
export type MatchCounts = Float64Array;

/** `rule` says whether a difference of exactly r is a match. */
export function* countMatches(
  series: Float64Array,
  { tau, dimension, eps }: Templates,
  rule: 'below' | 'at most',
): Computation<MatchCounts> {
  let counts: MatchCounts | undefined;
  const zeros = (): MatchCounts => new Float64Array(2 * series.length);
  if (series.length <= dimension * tau || (rule === 'below' && eps === 0)) return zeros();
  const radius = rule === 'below' ? adjacentFloat(eps, -1) : eps;
  const problem: TemplateProblem = { kind: 'templates', series, length: dimension, lag: tau, radius };
  yield {
    problem,
    job: {
      stage: 'matching templates',
      spans: [[0, series.length]],
      grain: GRAIN,
      unit: (first, end) => ({ kind: 'matches', first, end }),
      accept(partial, first, end) {
        // A short series is one unit, whose result need not be copied.
        counts ??= end - first === series.length ? partial : zeros();
        counts.set(partial, 2 * first);
      },
    },
  };
  return counts ?? zeros();
}

/** Whether the two rules of `countMatches` can differ. */
export function hasDifferenceOf(series: Float64Array, eps: number): boolean {
  const sorted = series.toSorted();
  for (let low = 0, high = 0; high < sorted.length; ) {
    const difference = sorted[high] - sorted[low];
    if (difference === eps) return true;
    if (difference < eps) high++;
    else low++;
  }
  return false;
}
