import { type Cloud, timeRange, valuesAt } from '../neighbours/cloud.ts';
import { mean } from '../numerics/moments.ts';
import { type Forecaster, meanSquareError, squaresByQuery } from '../prediction/forecast.ts';
import { linearForecaster } from '../prediction/linear-forecaster.ts';
import { type NeighbourTable, neighbourForecaster } from '../prediction/neighbour-forecaster.ts';
import { spreadPositions } from '../series/subsample.ts';
import { LEAST_DISTANCE, squaredDistance } from './sampling.ts';
import type { LocalMaps } from './types.ts';

/** Forecasts are made at these shares of the horizon. */
const HORIZON_SHARES = [0.25, 0.5, 0.75, 1];
const CLOSEST_SHARE = 0.1;
const LINEAR_VECTORS = 2000;
/** Only keeps the equations solvable. */
const LINEAR_RIDGE = { share: 1e-9 };

/** Local maps, to be compared with what happened next. Noise gives maps that stretch too, but they foretell nothing. */
export interface MapTrial {
  cloud: Cloud;
  /** The vectors at which maps were fitted. None is among its own neighbours. */
  queries: Uint32Array;
  /** With the weights by which each map forecasts. */
  table: Required<NeighbourTable>;
  horizon: number;
}

export function errorRatios(trial: MapTrial): Pick<LocalMaps, 'errorOverLinear' | 'errorOverMean'> {
  const { cloud, queries, table, horizon } = trial;
  const [values] = cloud.columns;
  const dimension = cloud.components.length;
  const shifts = HORIZON_SHARES.map(
    (share) => cloud.components[dimension - 1].lag + Math.ceil(share * horizon),
  );
  const squaresOf = (forecaster: Forecaster): Float64Array =>
    squaresByQuery(shifts.map((shift) => forecaster(values, shift))).map((sum) => sum + LEAST_DISTANCE ** 2);
  const ofMaps = squaresOf(neighbourForecaster(table, queries));
  const ofMean = squaresOf(neighbourForecaster({ k: table.k, times: table.times }, queries));

  const library = spreadPositions(queries.length, LINEAR_VECTORS).map((q) => queries[q]);
  const linear = linearForecaster(cloud, library, { library, ridge: LINEAR_RIDGE });
  // It forecasts the vectors that it was fitted on, so each coefficient takes a degree of freedom.
  const inflation = library.length / (library.length - dimension - 1);
  let ofLinear = LEAST_DISTANCE ** 2;
  for (const shift of shifts) ofLinear += inflation * meanSquareError(linear(values, shift));
  return {
    errorOverLinear: Math.sqrt(Math.min(mean(ofMaps), mean(ofMean)) / ofLinear),
    errorOverMean: Math.exp(mean(ofMaps.map((squares, q) => Math.log(squares / ofMean[q]))) / 2),
  };
}

export function partingRates(trial: MapTrial): Pick<LocalMaps, 'partingRate' | 'closestPartingRate'> {
  const count = trial.queries.length;
  const first = parting(trial, 0, 1);
  const second = parting(trial, 1, 2);
  const all = parting(trial, 0, trial.table.k);
  const closest = timeRange(0, count)
    .sort((a, b) => first.before[a] - first.before[b])
    .subarray(0, Math.ceil(CLOSEST_SHARE * count));
  return {
    // Chaos parts near and far neighbours at one rate. Random events part the nearest fastest, so two count for half.
    partingRate: (mean(first.rates) + mean(second.rates)) / 4 + mean(all.rates) / 2,
    closestPartingRate: mean(valuesAt(first.rates, closest, 0)),
  };
}

/** For each query: the sum of the squared distances of its neighbours first ≤ j < end, and the rate at which they part. */
function parting(
  { cloud, queries, table, horizon }: MapTrial,
  first: number,
  end: number,
): Record<'before' | 'rates', Float64Array> {
  const before = new Float64Array(queries.length).fill(LEAST_DISTANCE ** 2);
  const rates = new Float64Array(queries.length);
  for (let q = 0; q < queries.length; q++) {
    let after = LEAST_DISTANCE ** 2;
    for (let i = q * table.k + first; i < q * table.k + end; i++) {
      before[q] += squaredDistance(cloud, queries[q], table.times[i]);
      after += squaredDistance(cloud, queries[q] + horizon, table.times[i] + horizon);
    }
    rates[q] = Math.log(after / before[q]) / (2 * horizon);
  }
  return { before, rates };
}
