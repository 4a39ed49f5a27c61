// The yardstick of an embedding: close vectors should have close futures.
import type { NeighbourIndex } from '../neighbours/neighbour-index.ts';
import { mean } from '../numerics/moments.ts';
import { type Forecast, squaresByQuery } from '../prediction/forecast.ts';
import { neighbourForecaster } from '../prediction/neighbour-forecaster.ts';
import { NEIGHBOURS, type Trial } from './trial.ts';

/** The error of neighbours that know nothing: their own scatter adds to the series'. */
export const CHANCE_ERROR = Math.sqrt(1 + 1 / NEIGHBOURS);

export interface TrialForecast {
  /** For each block of queries, the mean square error over the horizons, in variances. */
  squares: Float64Array;
  /** The correlation of forecast and truth at the first horizon, in standard errors of that of unrelated values. */
  skill: number;
}

/** The neighbours' forecasts, cross-validated over the whole series: each leaves out only its own Theiler window. */
export function trialForecast(
  index: NeighbourIndex,
  { queries, blocks, theiler, futures }: Trial,
): TrialForecast {
  const forecaster = neighbourForecaster(index.nearest(queries, { k: NEIGHBOURS, theiler }), queries);
  const forecasts = futures.map((future) => forecaster(future, 0));
  const squares = new Float64Array(blocks);
  const weight = blocks / queries.length / futures.length;
  const byQuery = squaresByQuery(forecasts);
  for (let q = 0; q < queries.length; q++)
    squares[Math.floor((q * blocks) / queries.length)] += weight * byQuery[q];
  return { squares, skill: skillOf(forecasts[0]) };
}

function skillOf({ predicted, observed }: Forecast): number {
  let products = 0;
  let squares = 0;
  for (let q = 0; q < observed.length; q++) {
    products += predicted[q] * observed[q];
    squares += (predicted[q] * observed[q]) ** 2;
  }
  return squares > 0 ? products / Math.sqrt(squares) : 0;
}

export function rootMean(squares: Float64Array): number {
  return Math.sqrt(mean(squares));
}
