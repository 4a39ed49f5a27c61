// The yardstick of an embedding: close vectors should have close futures.
import type { NeighbourIndex } from '../neighbours/neighbour-index.ts';
import { NEIGHBOURS, type Trial } from './trial.ts';

/** The error of neighbours that know nothing: their own scatter adds to the series'. */
export const CHANCE_ERROR = Math.sqrt(1 + 1 / NEIGHBOURS);

export interface Forecast {
  /** For each block of queries, the mean square error over the horizons, in variances. */
  squares: Float64Array;
  /** The correlation of forecast and truth at the first horizon, in standard errors of that of unrelated values. */
  skill: number;
}

/**
 * Forecasts x[t + h] as the mean of x[j + h] over the nearest vectors j outside the Theiler window: Lorenz's
 * method of analogues (J. Atmos. Sci. 26, 636, 1969), cross-validated over the whole series.
 */
export function trialForecast(
  index: NeighbourIndex,
  { queries, blocks, horizons, theiler, futures }: Trial,
): Forecast {
  const { times: neighbours } = index.nearest(queries, { k: NEIGHBOURS, theiler });
  const width = horizons.length;
  const squares = new Float64Array(blocks);
  const weight = blocks / queries.length / width;
  let products = 0;
  let productSquares = 0;
  for (let q = 0; q < queries.length; q++) {
    const block = Math.floor((q * blocks) / queries.length);
    for (let h = 0; h < width; h++) {
      let sum = 0;
      for (let n = q * NEIGHBOURS; n < (q + 1) * NEIGHBOURS; n++) sum += futures[neighbours[n] * width + h];
      const forecast = sum / NEIGHBOURS;
      const truth = futures[queries[q] * width + h];
      squares[block] += weight * (forecast - truth) * (forecast - truth);
      if (h > 0) continue;
      products += forecast * truth;
      productSquares += forecast * truth * forecast * truth;
    }
  }
  return { squares, skill: productSquares > 0 ? products / Math.sqrt(productSquares) : 0 };
}

export function rootMean(squares: Float64Array): number {
  let sum = 0;
  for (const square of squares) sum += square;
  return Math.sqrt(sum / squares.length);
}
