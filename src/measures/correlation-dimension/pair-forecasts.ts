import { spreadPositions } from '../../series/subsample.ts';
import { cholesky, solve } from './cholesky.ts';
import type { Pair } from './close-pairs.ts';
import { centredValues, covarianceMatrix, meanProduct } from './covariance.ts';
import type { ForecastError } from './types.ts';

/** The linear model's terms, a step apart: about three cycles. */
export const LINEAR_TERMS = 24;
const FITTED_TIMES = 2000;
/** Keeps the equations solvable where the terms are collinear, as in a sine. In variances. */
const RIDGE = 1e-6;

/**
 * At each horizon, the mean absolute error of a linear forecast, and that which is left when a neighbour is consulted.
 * The linear model is x[t + h] = Σ aᵢ x[t − i × step], fitted by least squares. The neighbour offers its own future,
 * or its own linear error, whichever does better. What a linear model misses in a deterministic series is a function
 * of the state, so neighbours share it; in a random one it is new, and they do not. The idea is that of Casdagli,
 * J. R. Stat. Soc. B 54, 303 (1992). All times must leave room for the terms and the horizons.
 */
export function pairForecasts(
  series: Float64Array,
  pairs: Pair[],
  { step, horizons, standardDeviation }: { step: number; horizons: number[]; standardDeviation: number },
): ForecastError[] {
  const start = (LINEAR_TERMS - 1) * step;
  const times = spreadPositions(series.length - start - Math.max(...horizons), FITTED_TIMES).map(
    (t) => t + start,
  );
  const lags = Array.from({ length: LINEAR_TERMS }, (_, i) => -i * step);
  const valuesAt = (at: Uint32Array, lag: number): Float64Array =>
    centredValues(series, at, lag, standardDeviation);
  const past = lags.map((lag) => valuesAt(times, lag));
  const factor = cholesky(covarianceMatrix(past), 1 / RIDGE);
  // The closer half of the pairs, since the rest lie where the attractor is seldom visited.
  const count = Math.ceil(pairs.length / 2);
  const members = Uint32Array.from(pairs.slice(0, count).flatMap(({ first, second }) => [first, second]));
  const membersPast = lags.map((lag) => valuesAt(members, lag));
  const withinPairs = (values: Float64Array): number =>
    meanSize(Float64Array.from({ length: count }, (_, i) => values[2 * i] - values[2 * i + 1])) / Math.SQRT2;
  return horizons.map((horizon) => {
    const target = valuesAt(times, horizon);
    const weights = solve(
      factor,
      past.map((term) => meanProduct(term, target) / RIDGE),
    );
    const futures = valuesAt(members, horizon);
    const errors = futures.slice();
    for (const [term, weight] of weights.entries()) {
      for (let i = 0; i < errors.length; i++) errors[i] -= weight * membersPast[term][i];
    }
    return {
      horizon,
      linear: meanSize(errors),
      neighbour: Math.min(withinPairs(futures), withinPairs(errors)),
    };
  });
}

function meanSize(values: Float64Array): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;
}
