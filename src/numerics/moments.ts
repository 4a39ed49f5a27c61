// Sums are taken from the first value, so that a large offset costs no digits.
import { extent } from './extent.ts';

export interface Moments {
  mean: number;
  /** √(Σ(x − mean)² / n). */
  standardDeviation: number;
}

/** Of finite values. NaN if there are none. */
export function mean(values: ArrayLike<number>): number {
  const origin = values[0];
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] - origin;
  return origin + sum / values.length;
}

/** Subtracts the mean in place, and returns it. */
export function centre(values: Float64Array): number {
  const level = mean(values);
  for (let i = 0; i < values.length; i++) values[i] -= level;
  return level;
}

/** In units of the range, so that the squares of very large or very small values stay within f64. */
export function moments(values: ArrayLike<number>, { min, max } = extent(values)): Moments {
  const origin = values[0];
  const range = max - min;
  if (range === 0) return { mean: origin, standardDeviation: 0 };
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    const value = (values[i] - origin) / range;
    sum += value;
    squares += value * value;
  }
  const level = sum / values.length;
  return {
    mean: origin + range * level,
    standardDeviation: range * Math.sqrt(squares / values.length - level ** 2),
  };
}

/** (x − mean) / standard deviation, by the values' own moments unless others are given. A constant becomes 0. */
export function standardised(
  values: ArrayLike<number>,
  { mean, standardDeviation } = moments(values),
): Float64Array {
  const unit = standardDeviation || 1;
  const scores = new Float64Array(values.length);
  for (let i = 0; i < scores.length; i++) scores[i] = (values[i] - mean) / unit;
  return scores;
}
