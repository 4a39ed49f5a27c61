import { type Computation, runOn } from '../../compute/scheduling/computation.ts';
import { moments } from '../../numerics/moments.ts';
import type { Context } from '../context.ts';
import { approximateEntropyOf } from './approximate.ts';
import { entropyAtScale } from './multiscale.ts';
import {
  DEFAULTS,
  type EntropyParameters,
  type EntropySettings,
  entropyParameters,
  entropySettings,
} from './options.ts';
import { factorial, permutationEntropyOf } from './permutation.ts';
import { entropyOfPairs, matchingPairs } from './sample.ts';
import { countMatches, hasDifferenceOf } from './templates.ts';
import type { EntropyName, EntropyResult } from './types.ts';

export async function runEntropy(
  { compute, series, measures }: Context,
  settings: EntropySettings,
): Promise<EntropyResult> {
  const { own, unheeded } = entropySettings(settings, measures.length === 1);
  const parameters = entropyParameters(own, moments(series).standardDeviation);
  return { ...(await runOn(compute, estimateEntropies(series, parameters, settings.scales))), unheeded };
}

export function* estimateEntropies(
  series: Float64Array,
  parameters: EntropyParameters,
  scales: number = DEFAULTS.scales,
): Computation<EntropyResult> {
  const { only, tau, dimension, eps, order } = parameters;
  const wants = (name: EntropyName): boolean => only === null || only === name;
  const result: EntropyResult = {
    sample: null,
    approximate: null,
    permutation: null,
    multiscale: [],
    permutationBits: null,
    patterns: null,
    tiedPatterns: null,
    matches: null,
    ...parameters,
    theiler: 0,
    reason: null,
  };
  const reasons: string[] = [];

  if (only !== 'permutation' && series.length - dimension * tau < 2) {
    reasons.push(
      `${series.length} points are too few for two templates of ${dimension + 1} samples, ${tau} apart.`,
    );
  } else if (only !== 'permutation') {
    const counts = yield* countMatches(series, parameters, only === 'approximate' ? 'at most' : 'below');
    if (wants('approximate')) {
      const differs = only === null && hasDifferenceOf(series, eps);
      result.approximate = approximateEntropyOf(
        differs ? yield* countMatches(series, parameters, 'at most') : counts,
      );
    }
    if (only !== 'approximate') result.matches = matchingPairs(series, parameters, counts);
    const sample = result.matches && entropyOfPairs(result.matches);
    if (wants('sample')) result.sample = sample;
    for (let scale = 1; wants('multiscale') && scale <= scales; scale++) {
      result.multiscale.push(scale === 1 ? sample : yield* entropyAtScale(series, parameters, scale));
    }
    reasons.push(...unmatched(result));
  }

  const patterns = series.length - (order - 1) * tau;
  if (wants('permutation') && patterns < factorial(order)) {
    reasons.push(
      `Permutation entropy needs at least as many patterns as their ${factorial(order)} kinds, and the series ` +
        `has ${Math.max(0, patterns)}. Lower \`order\`.`,
    );
  } else if (wants('permutation')) {
    Object.assign(result, permutationEntropyOf(series, order, tau));
  }
  return { ...result, reason: reasons.join(' ') || null };
}

function unmatched({ matches, multiscale, dimension }: EntropyResult): string[] {
  const empty = multiscale.flatMap((value, i) => (value === null ? [i + 1] : []));
  if (matches?.[1] !== 0 && empty.length === 0) return [];
  const where = matches?.[1] === 0 ? '' : ` at ${empty.length} of the scales, from scale ${empty[0]}`;
  return [
    `Sample entropy is undefined${where}: no two templates of ${dimension + 1} samples match. ` +
      'Use a longer series, or raise `tolerance`.',
  ];
}
