import { delayCloud, timeRange } from '../../neighbours/cloud.ts';
import { NeighbourIndex } from '../../neighbours/neighbour-index.ts';
import { meanAbsoluteError } from '../../prediction/forecast.ts';
import { neighbourForecaster } from '../../prediction/neighbour-forecaster.ts';
import { spreadTimes } from '../../series/subsample.ts';
import type { EmbeddingParameters } from '../context.ts';

const [NEIGHBOURS, FORECASTS] = [4, 1000];
/** In delays. Maps show their rule at once, but flows only when linear correlations have faded. */
const HORIZONS = [1, 2, 4];

/** The samples that one forecast spans, from the oldest component to the furthest horizon. */
export function forecastSpan({ tau, dimension }: EmbeddingParameters): number {
  return (dimension - 1 + Math.max(...HORIZONS)) * tau;
}

/** The mean size of the error of forecasts by the mean future of the nearest neighbours: a geometric mean over the horizons. */
export function forecastError(values: Float64Array, parameters: EmbeddingParameters): number {
  const { tau, dimension, theiler } = parameters;
  const first = (dimension - 1) * tau;
  const end = first + values.length - forecastSpan(parameters);
  const cloud = delayCloud(values, { tau, dimensions: dimension, direction: 'back' });
  const queries = spreadTimes(first, end, FORECASTS);
  const index = new NeighbourIndex(cloud, { library: timeRange(first, end) });
  const forecaster = neighbourForecaster(index.nearest(queries, { k: NEIGHBOURS, theiler }), queries);
  let product = 1;
  for (const horizon of HORIZONS) product *= meanAbsoluteError(forecaster(values, horizon * tau));
  return product ** (1 / HORIZONS.length);
}

/** The skewness of x[t + lag] − x[t]. Linear noise looks the same backwards, so it has none. */
export function timeAsymmetry(values: Float64Array, lag: number): number {
  let squares = 0;
  let cubes = 0;
  for (let t = lag; t < values.length; t++) {
    const step = values[t] - values[t - lag];
    squares += step * step;
    cubes += step * step * step;
  }
  return squares > 0 ? (cubes * Math.sqrt(values.length - lag)) / squares ** 1.5 : 0;
}
