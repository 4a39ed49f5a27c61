import { type Times, valuesAt } from '../neighbours/cloud.ts';
import type { Forecaster } from './forecast.ts';

/** Query q has the places qk ≤ i < (q + 1)k, as a search for the k nearest gives them. None may be missing. */
export interface NeighbourTable {
  k: number;
  times: Int32Array;
  /** Each query's sum to 1. Without them its neighbours count alike. */
  weights?: Float64Array;
}

/**
 * Forecasts y[t + h] as Σ w y[s + h] over the neighbours s of the vector at t. With equal weights this is the method of
 * analogues: Lorenz, J. Atmos. Sci. 26, 636 (1969); Farmer and Sidorowich, Phys. Rev. Lett. 59, 845 (1987).
 */
export function neighbourForecaster({ k, times, weights }: NeighbourTable, queries: Times): Forecaster {
  return (target, horizon) => {
    const predicted = new Float64Array(queries.length);
    for (let q = 0; q < predicted.length; q++) {
      const end = (q + 1) * k;
      let sum = 0;
      if (weights) for (let i = q * k; i < end; i++) sum += weights[i] * target[times[i] + horizon];
      else for (let i = q * k; i < end; i++) sum += target[times[i] + horizon];
      predicted[q] = weights ? sum : sum / k;
    }
    return { predicted, observed: valuesAt(target, queries, horizon) };
  };
}
