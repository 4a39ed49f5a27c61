import { indexOf, pastValues, type Trial } from '../trial.ts';
import { trialForecast } from '../trial-forecast.ts';

/** The blocks' square errors at one τ, for each m. */
export function forecastTask(
  trial: Trial,
): (column: { tau: number; dimensions: number[] }) => Float64Array[] {
  return ({ tau, dimensions }) => {
    const past = pastValues(trial, tau, Math.max(0, ...dimensions));
    return dimensions.map((m) => trialForecast(indexOf(past, m), trial).squares);
  };
}
