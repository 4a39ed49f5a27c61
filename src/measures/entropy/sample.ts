import type { Computation } from '../../compute/scheduling/computation.ts';
import { countMatches, type MatchCounts, type Templates } from './templates.ts';

/**
 * SampEn = ln(B / A). B pairs of distinct templates match at m samples, and A of those at one more.
 * Richman and Moorman, Am. J. Physiol. Heart Circ. Physiol. 278, H2039 (2000). Null if A is 0.
 */
export function* sampleEntropyOf(series: Float64Array, templates: Templates): Computation<number | null> {
  return entropyOfPairs(matchingPairs(series, templates, yield* countMatches(series, templates, 'below')));
}

export function entropyOfPairs([shorter, longer]: [number, number]): number | null {
  return longer > 0 ? Math.log(shorter / longer) : null;
}

/** B and A, from counts under the rule 'below'. The last τ templates have no next sample, and are in neither. */
export function matchingPairs(
  series: Float64Array,
  templates: Templates,
  counts: MatchCounts,
): [number, number] {
  let [shorter, longer, ofLast] = [0, 0, 0];
  for (let at = 0; at < counts.length; at += 2) {
    if (counts[at + 1] === 0) ofLast += counts[at];
    else {
      shorter += counts[at] - 1;
      longer += counts[at + 1] - 1;
    }
  }
  const withLast = ofLast > 0 ? ofLast - matchesAmongLast(series, templates) : 0;
  return [(shorter - withLast) / 2, longer / 2];
}

/** In both orders, and each with itself. */
function matchesAmongLast(series: Float64Array, { tau, dimension, eps }: Templates): number {
  const first = series.length - dimension * tau;
  let matches = 0;
  for (let t = first; t < first + tau; t++) {
    for (let u = first; u < first + tau; u++) {
      let c = 0;
      while (c < dimension && Math.abs(series[t + c * tau] - series[u + c * tau]) < eps) c++;
      if (c === dimension) matches++;
    }
  }
  return matches;
}
