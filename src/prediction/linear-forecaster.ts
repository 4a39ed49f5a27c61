import { type Cloud, componentsAt, type Times, valuesAt } from '../neighbours/cloud.ts';
import { LeastSquares, type Ridge } from '../numerics/least-squares.ts';
import { centre, type Moments, standardised } from '../numerics/moments.ts';
import { addMultiple, dot } from '../numerics/products.ts';
import type { Forecaster } from './forecast.ts';

export interface LinearOptions {
  /** The times that the model is fitted on. */
  library: Times;
  ridge?: Ridge;
  /** Standardises the vectors, if they are not of order 1 already. */
  scale?: Moments;
}

/**
 * Forecasts y[t + h] as a₀ + a·x for the vector x at t, with a fitted by least squares for each target and horizon.
 * It is the baseline that neighbours must beat: Sugihara and May, Nature 344, 734 (1990).
 */
export function linearForecaster(
  cloud: Cloud,
  queries: Times,
  { library, ridge, scale }: LinearOptions,
): Forecaster {
  const read = (times: Times): Float64Array[] =>
    componentsAt(cloud, times).map((values) => (scale ? standardised(values, scale) : values));
  const model = new LeastSquares(read(library)).fit(ridge);
  const vectors = read(queries);
  return (target, horizon) => {
    const futures = valuesAt(target, library, horizon);
    const level = centre(futures);
    const slopes = model.slopes(futures);
    const predicted = new Float64Array(queries.length).fill(level - dot(slopes, model.means));
    for (const [c, values] of vectors.entries()) addMultiple(predicted, slopes[c], values);
    return { predicted, observed: valuesAt(target, queries, horizon) };
  };
}
