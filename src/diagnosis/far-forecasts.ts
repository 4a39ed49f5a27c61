// How forecasts fade with the horizon. Those of a regular motion do not, and in chaos neighbours know more than a linear model.
import { lagCloud, timeRange } from '../neighbours/cloud.ts';
import { NeighbourIndex } from '../neighbours/neighbour-index.ts';
import { geometricSteps } from '../numerics/geometric-steps.ts';
import { meanAbsoluteError, residuals } from '../prediction/forecast.ts';
import { linearForecaster } from '../prediction/linear-forecaster.ts';
import { neighbourForecaster } from '../prediction/neighbour-forecaster.ts';
import { runningMeans } from '../series/smoothing.ts';
import { spreadTimes } from '../series/subsample.ts';
import type { ForecastError } from './types.ts';
import type { View } from './view.ts';

/** The horizon is in steps, and `neighbour` is of the best of three embeddings. */
export interface FarForecast extends ForecastError {
  /** Of the vectors of two steps, and of those of three cycles. */
  briefest: number;
  longest: number;
}

export interface FarForecasts {
  steps: FarForecast[];
  cycles: FarForecast[];
}

const STEPS_AHEAD = [1, 2, 4];
const CYCLES_AHEAD = [1, 8, 16, 32];
/** A map has no cycle to speak of, and counts this many steps as one. */
const LEAST_CYCLE = 4;
/** The longest horizon, and the longest past, as a share of the series. */
const LONGEST_SHARE = 1 / 6;
const DIMENSIONS = { briefest: 2, middle: 5, longest: 12 };
const MOST = { queries: 300, library: 4000, linearRows: 1000, linearLags: 20 };
const ROWS_A_LAG = 8;
const NEIGHBOURS = 4;
const RIDGE = { variance: 1e-8 };

/**
 * Neighbours offer their own futures, or their own linear errors, whichever does better. What a linear model misses in
 * a deterministic series is a function of the state, so neighbours share it; in a random one it is new, and they do
 * not. The idea is that of Casdagli, J. R. Stat. Soc. B 54, 303 (1992).
 */
export function farForecasts({ values, cycle }: View): FarForecasts {
  const reach = Math.floor(LONGEST_SHARE * values.length);
  const inSteps = STEPS_AHEAD.map((steps) => Math.min(reach, steps));
  const inCycles = CYCLES_AHEAD.map((cycles) =>
    Math.min(reach, Math.round(cycles * Math.max(LEAST_CYCLE, cycle))),
  );
  const quarter = Math.max(1, Math.min(Math.round(cycle / 4), Math.floor(reach / DIMENSIONS.longest)));
  const past = Math.min(reach, Math.max(DIMENSIONS.longest * quarter, MOST.linearLags));
  const sample = (count: number, seed: number): Uint32Array =>
    spreadTimes(past - 1, values.length - Math.max(...inCycles), count, seed);
  const [library, queries, rows] = [MOST.library, MOST.queries, MOST.linearRows].map(sample);
  const theiler = Math.min(reach, Math.ceil(2 * cycle));

  /** Among vectors of the means of successive runs of `lag` steps, which end at the time of the forecast. */
  function neighboursOf(lag: number, dimension: number): Int32Array {
    const lags = Array.from({ length: Math.min(dimension, reach) }, (_, c) => 1 - (c + 1) * lag);
    const cloud = lagCloud(lag === 1 ? values : runningMeans(values, lag), lags);
    return new NeighbourIndex(cloud, { library }).nearest(queries, { k: NEIGHBOURS, theiler }).times;
  }
  const tables = [
    neighboursOf(1, DIMENSIONS.briefest),
    neighboursOf(1, DIMENSIONS.middle),
    neighboursOf(quarter, DIMENSIONS.longest),
  ];

  // The linear model forecasts the queries and then each table's neighbours, which are named by their places in that list.
  const members = new Uint32Array(queries.length * (1 + NEIGHBOURS * tables.length));
  members.set(queries);
  const own = timeRange(0, queries.length);
  const forecasters = tables.map((times, e) => {
    const first = queries.length + e * times.length;
    members.set(times, first);
    return neighbourForecaster(
      { k: NEIGHBOURS, times: new Int32Array(timeRange(first, first + times.length)) },
      own,
    );
  });
  const lags = geometricSteps(past, Math.min(MOST.linearLags, Math.ceil(rows.length / ROWS_A_LAG))).map(
    (step) => 1 - step,
  );
  const linear = linearForecaster(lagCloud(values, lags), members, { library: rows, ridge: RIDGE });
  // It forecasts times that it was fitted on, so each coefficient takes a degree of freedom.
  const inflation = 1 / (1 - (lags.length + 1) / rows.length);

  function errorsAt(horizon: number): FarForecast {
    const forecast = linear(values, horizon);
    const { predicted, observed } = forecast;
    const left = residuals(forecast);
    const errors = forecasters.map((forecaster) =>
      Math.min(
        meanAbsoluteError(forecaster(observed, 0)),
        inflation * meanAbsoluteError(forecaster(left, 0)),
      ),
    );
    return {
      horizon,
      linear: inflation * meanAbsoluteError({ predicted, observed: observed.subarray(0, queries.length) }),
      neighbour: Math.min(...errors),
      briefest: errors[0],
      longest: errors[2],
    };
  }
  return { steps: inSteps.map(errorsAt), cycles: inCycles.map(errorsAt) };
}
