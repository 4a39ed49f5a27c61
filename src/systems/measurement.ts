import { extent } from '../numerics/extent.ts';

/** Adds uniform noise within ± `ratio` × the column's maximum, in place. */
export function addUniformNoise(column: Float64Array, ratio: number, random: () => number): void {
  const amplitude = ratio * extent(column).max;
  for (let t = 0; t < column.length; t++) column[t] += amplitude * (2 * random() - 1);
}

/** The mean of each run of `width` successive values, so `width` − 1 fewer than were given. */
export function movingAverage(column: Float64Array, width: number): Float64Array {
  const means = new Float64Array(column.length - width + 1);
  let sum = 0;
  for (let t = 0; t < width - 1; t++) sum += column[t];
  for (let t = 0; t < means.length; t++) {
    sum += column[t + width - 1];
    means[t] = sum / width;
    sum -= column[t];
  }
  return means;
}
