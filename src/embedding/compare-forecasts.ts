// Whether one embedding forecasts worse than another. Each is given by its mean square errors on the same blocks of queries.

import { moments } from '../numerics/moments.ts';
import { THRESHOLDS } from './thresholds.ts';
import { CHANCE_ERROR, rootMean } from './trial-forecast.ts';

/** By a clear margin, and by more than the choice of queries explains. */
export function isClearlyWorse(
  own: Float64Array,
  other: Float64Array,
  margin = THRESHOLDS.clearlyWorse,
): boolean {
  return errorOf(own) > Math.max((1 + margin) * errorOf(other), chanceLimit(own, other));
}

/**
 * How far an error lies above those that are as good as the best; at most 0 if it is one of them. Where little can be
 * forecast all errors are alike, so the margin is then a share of that little.
 */
export function shortfall(own: Float64Array, best: Float64Array): number {
  const least = errorOf(best);
  const margin = THRESHOLDS.asGood * Math.max(0, Math.min(least, CHANCE_ERROR - least));
  return errorOf(own) - Math.max(least + margin, chanceLimit(own, best));
}

export function bestOf(forecasts: Float64Array[]): Float64Array {
  const errors = forecasts.map(rootMean);
  return forecasts[errors.indexOf(Math.min(...errors))];
}

/** Errors far below `negligibleError` count as equal. */
function errorOf(squares: Float64Array): number {
  return Math.hypot(rootMean(squares), THRESHOLDS.negligibleError);
}

/** The other's error plus two standard errors of the paired differences. */
function chanceLimit(own: Float64Array, other: Float64Array): number {
  const differences = own.map((square, i) => square - other[i]);
  const standardError = moments(differences).standardDeviation / Math.sqrt(own.length);
  return Math.sqrt(errorOf(other) ** 2 + 2 * standardError);
}
