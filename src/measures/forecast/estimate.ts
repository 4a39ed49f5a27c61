import { counted, short } from '../../description.ts';
import { InputError } from '../../errors.ts';
import { delayCloud, lagCloud, valuesAt } from '../../neighbours/cloud.ts';
import { nearestNeighbours } from '../../neighbours/search.ts';
import { geometricSteps } from '../../numerics/geometric-steps.ts';
import { mean, standardised } from '../../numerics/moments.ts';
import { meanSquareError } from '../../prediction/forecast.ts';
import { linearForecaster } from '../../prediction/linear-forecaster.ts';
import { neighbourForecaster } from '../../prediction/neighbour-forecaster.ts';
import { spreadTimes } from '../../series/subsample.ts';
import type { Context } from '../context.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { ForecastResult } from './types.ts';

/** These bound the time. 2,000 forecasts give an error to within about 2%. */
const MOST = { forecasts: 2000, library: 200_000, linearRows: 4000, horizons: 48, linearLags: 20 };
/** With fewer forecasts than this, their error says little. */
const FEWEST_FORECASTS = 20;
/** A linear model with fewer rows than this for each weight fits the noise. */
const ROWS_PER_WEIGHT = 15;
/** Keeps the equations solvable where lags are collinear, as in a sine. */
const RIDGE = { variance: 1e-9 };
/** The default horizon is this many mean periods, or this share of the series if that is less. */
const REACH = { periods: 100, share: 0.1 };

/**
 * Forecasts the last third of a series from the first two thirds. The forecast of x[t + h] is the mean of
 * x[s + h] over the nearest neighbours s of the vector (x[t], x[t − τ], …): Farmer and Sidorowich,
 * Phys. Rev. Lett. 59, 845 (1987). It stands beside a linear model's, after Sugihara and May, Nature 344, 734 (1990).
 * An error is over that of forecasting the mean of the same samples, so 1 − error² is the share of their variance explained.
 */
export async function estimatePredictability(
  context: Context,
  { horizon, dt, seed }: { horizon?: number; dt?: number; seed: number },
): Promise<ForecastResult> {
  const { series, compute } = context;
  const { meanPeriod } = context.statistics();
  const { tau, dimension, theiler } = await context.parameters();
  const k = THRESHOLDS.neighbours;
  const used = { tau, dimension, theiler, neighbours: k };
  const split = Math.floor(THRESHOLDS.trainingShare * series.length);
  const longest = horizon ?? Math.ceil(Math.min(REACH.periods * meanPeriod, REACH.share * series.length));
  const memory = Math.max(
    (dimension - 1) * tau,
    Math.floor(Math.min(2 * meanPeriod, REACH.share * series.length)),
  );
  // What is learnt ends before the split, futures included, so no forecast has seen its own outcome.
  const trainingEnd = split - Math.max(longest, theiler);
  const training = (count: number): Uint32Array => spreadTimes(memory, trainingEnd, count, seed);
  const origins = spreadTimes(split, series.length - longest, MOST.forecasts, seed);
  if (origins.length < FEWEST_FORECASTS || trainingEnd - memory < 2 * ROWS_PER_WEIGHT) {
    if (horizon !== undefined && horizon > REACH.share * series.length)
      throw new InputError(`\`horizon: ${horizon}\` is too far ahead to test on ${series.length} points.`);
    return { ...NO_FORECAST, ...used };
  }

  const horizons = geometricSteps(longest, MOST.horizons);
  const values = standardised(series, context.statistics());
  const variances = horizons.map((ahead) => varianceOf(valuesAt(values, origins, ahead)));
  if (!variances.every((variance) => variance > 0))
    return { ...NO_FORECAST, reason: 'The samples to be forecast, in the last third, do not vary.', ...used };
  const cloud = delayCloud(series, { tau, dimensions: dimension, direction: 'back' });
  const nearest = await nearestNeighbours(compute, cloud, origins, {
    k,
    library: training(MOST.library),
    stage: 'forecasts',
  });
  const rows = training(MOST.linearRows);
  const lagCount = Math.min(MOST.linearLags, Math.floor(rows.length / ROWS_PER_WEIGHT));
  const lags = geometricSteps(memory + 1, lagCount).map((step) => 1 - step);
  const [error, linearError] = [
    neighbourForecaster(nearest, origins),
    linearForecaster(lagCloud(values, lags), origins, { library: rows, ridge: RIDGE }),
  ].map((forecaster) =>
    horizons.map((ahead, h) => Math.sqrt(meanSquareError(forecaster(values, ahead)) / variances[h])),
  );
  const [predictableFor, linearPredictableFor] = [error, linearError].map((errors) =>
    usefulUpTo(horizons, errors),
  );
  const curves = { horizons, error, linearError, predictableFor, linearPredictableFor };
  return {
    ...curves,
    predictableTime: dt === undefined ? null : predictableFor * dt,
    gain: Math.min(
      ...error.map((own, h) => (own === linearError[h] ? 1 : own / Math.max(linearError[h], Number.EPSILON))),
    ),
    reason: reasonFor(predictableFor, linearPredictableFor, longest, meanPeriod),
    ...used,
  };
}

const NO_FORECAST = {
  horizons: [],
  error: [],
  linearError: [],
  predictableFor: null,
  linearPredictableFor: null,
  predictableTime: null,
  gain: null,
  reason: 'The series is too short to learn from one part of it and forecast another.',
};

/** Exactly 0 for equal values, whose own mean may be rounded. */
function varianceOf(values: Float64Array): number {
  const offsets = values.map((value) => value - values[0]);
  const level = mean(offsets);
  return mean(offsets.map((offset) => (offset - level) ** 2));
}

/** The last sample before the error first passes the useful level, interpolated between horizons. */
function usefulUpTo(horizons: number[], errors: number[]): number {
  const lost = errors.findIndex((error) => error > THRESHOLDS.usefulError);
  if (lost <= 0) return lost < 0 ? horizons[horizons.length - 1] : 0;
  const share = (THRESHOLDS.usefulError - errors[lost - 1]) / (errors[lost] - errors[lost - 1]);
  return Math.floor(horizons[lost - 1] + share * (horizons[lost] - horizons[lost - 1]));
}

function reasonFor(neighbours: number, linear: number, longest: number, meanPeriod: number): string {
  if (neighbours === 0 && linear === 0)
    return 'Neither neighbours nor a linear model explain half of the variance, even for the next sample.';
  const reach = (samples: number): string => {
    if (samples === longest) return `for all ${samples} samples tried`;
    return samples === 0 ? 'not even for the next sample' : `for ${counted(samples, 'sample')}`;
  };
  const periods = neighbours > 0 ? ` (${short(neighbours / meanPeriod, 2)} mean periods)` : '';
  return `Neighbours explain half of the variance ${reach(neighbours)}${periods}, and a linear model ${reach(linear)}.`;
}
