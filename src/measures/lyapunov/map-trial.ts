import type { Cloud } from '../../neighbours/cloud.ts';
import { mean } from '../../numerics/moments.ts';
import { type Forecaster, meanSquareError, squaresByQuery } from '../../prediction/forecast.ts';
import { linearForecaster } from '../../prediction/linear-forecaster.ts';
import { type NeighbourTable, neighbourForecaster } from '../../prediction/neighbour-forecaster.ts';
import { spreadPositions } from '../../series/subsample.ts';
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
  const { cloud, queries, table, horizon } = trial;
  const partings = Array.from(queries, (time, q) => {
    /** The sum of the squared distances of the neighbours first ≤ j < end, some samples later. */
    const spread = (first: number, end: number, later: number): number => {
      let sum = LEAST_DISTANCE ** 2;
      for (let j = first; j < end; j++)
        sum += squaredDistance(cloud, time + later, table.times[q * table.k + j] + later);
      return sum;
    };
    const rate = (first: number, end: number): number =>
      Math.log(spread(first, end, horizon) / spread(first, end, 0)) / (2 * horizon);
    const nearest = rate(0, 1);
    // Chaos parts near and far neighbours at one rate. Random events part the nearest fastest, so two count for half.
    return { squares: spread(0, 1, 0), nearest, all: (nearest + rate(1, 2)) / 4 + rate(0, table.k) / 2 };
  });
  const closest = partings
    .sort((a, b) => a.squares - b.squares)
    .slice(0, Math.ceil(CLOSEST_SHARE * queries.length));
  return {
    partingRate: mean(partings.map(({ all }) => all)),
    closestPartingRate: mean(closest.map(({ nearest }) => nearest)),
  };
}
