/** One value of each for every query. */
export interface Forecast {
  predicted: Float64Array;
  observed: Float64Array;
}

/**
 * Forecasts target[t + horizon] at each query's time t, from what followed the vectors of a library. All that does
 * not depend on the target is done once, when the forecaster is made. The target need not be the vectors' own series.
 */
export type Forecaster = (target: Float64Array, horizon: number) => Forecast;

/** Observed less predicted. */
export function residuals({ predicted, observed }: Forecast): Float64Array {
  const errors = new Float64Array(observed.length);
  for (let q = 0; q < errors.length; q++) errors[q] = observed[q] - predicted[q];
  return errors;
}

export function meanAbsoluteError({ predicted, observed }: Forecast): number {
  let sum = 0;
  for (let q = 0; q < observed.length; q++) sum += Math.abs(observed[q] - predicted[q]);
  return sum / observed.length;
}

export function meanSquareError({ predicted, observed }: Forecast): number {
  let sum = 0;
  for (let q = 0; q < observed.length; q++) sum += (observed[q] - predicted[q]) ** 2;
  return sum / observed.length;
}

/** Each query's squared errors, summed over several forecasts, such as those of several horizons. */
export function squaresByQuery(forecasts: Forecast[]): Float64Array {
  const squares = new Float64Array(forecasts[0].observed.length);
  for (const { predicted, observed } of forecasts) {
    for (let q = 0; q < squares.length; q++) {
      const error = observed[q] - predicted[q];
      squares[q] += error * error;
    }
  }
  return squares;
}
