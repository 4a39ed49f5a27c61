import { delayCloud, timeRange, timeSpan } from '../../neighbours/cloud.ts';
import { centre, type Moments, mean } from '../../numerics/moments.ts';
import { meanAbsoluteError, residuals } from '../../prediction/forecast.ts';
import { linearForecaster } from '../../prediction/linear-forecaster.ts';
import { neighbourForecaster } from '../../prediction/neighbour-forecaster.ts';
import { spreadTimes } from '../../series/subsample.ts';
import type { Pair } from './close-pairs.ts';
import type { ForecastError } from './types.ts';

/** The linear model's terms, a step apart: about three cycles. */
export const LINEAR_TERMS = 24;
const FITTED_TIMES = 2000;
/** Keeps the equations solvable where the terms are collinear, as in a sine. */
const RIDGE = { variance: 1e-6 };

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
  { step, horizons, scale }: { step: number; horizons: number[]; scale: Moments },
): ForecastError[] {
  const cloud = delayCloud(series, { tau: step, dimensions: LINEAR_TERMS, direction: 'back' });
  const library = spreadTimes(timeSpan(cloud)[0], series.length - Math.max(...horizons), FITTED_TIMES);
  // The closer half of the pairs, since the rest lie where the attractor is seldom visited.
  const close = pairs.slice(0, Math.ceil(pairs.length / 2));
  const members = Uint32Array.from(close.flatMap(({ first, second }) => [first, second]));
  const linear = linearForecaster(cloud, members, { library, ridge: RIDGE, scale });
  // Members are named by their places, so each at an even place has its neighbour at the next.
  const firsts = timeRange(0, members.length, 2);
  const partner = neighbourForecaster({ k: 1, times: Int32Array.from(firsts, (place) => place + 1) }, firsts);
  // A difference holds the errors of both.
  const partnerError = (values: Float64Array): number => meanAbsoluteError(partner(values, 0)) / Math.SQRT2;
  return horizons.map((horizon) => {
    const forecast = linear(series, horizon);
    const errors = residuals(forecast);
    centre(errors);
    return {
      horizon,
      linear: mean(errors.map(Math.abs)) / scale.standardDeviation,
      neighbour: Math.min(partnerError(forecast.observed), partnerError(errors)) / scale.standardDeviation,
    };
  });
}
