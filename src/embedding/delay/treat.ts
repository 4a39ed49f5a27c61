import { hash32 } from '../../numerics/random.ts';
import { smoothInPlace } from '../../series/smoothing.ts';
import type { Preprocessing } from './types.ts';

/** The series dithered and smoothed, less an equal margin at each end; itself if there is no smoothing. */
export function treat(
  series: Float64Array,
  { quantum, dithered, smoothing }: Pick<Preprocessing, 'quantum' | 'dithered' | 'smoothing'>,
  seed: number,
): Float64Array {
  if (smoothing === null) return series;
  const read = ditheredReader(series, dithered ? (quantum ?? 0) : 0, seed);
  const treated = smoothInPlace(read(0, series.length), smoothing);
  for (let t = 0; t < treated.length; t++) treated[t] += series[0];
  return treated;
}

/** Reads stretches with uniform dither of this width, and without the offset, which would cost digits. */
export function ditheredReader(
  series: Float64Array,
  dither: number,
  seed: number,
): (first: number, end: number) => Float64Array {
  const origin = series[0];
  // The dither follows the sign of the units, so that −x gets the mirror image of what x gets.
  const sign = Math.sign((series.find((value) => value !== origin) ?? origin) - origin);
  const step = (sign * dither) / 2 ** 32;
  const key = hash32(seed);
  return (first, end) => {
    const values = new Float64Array(end - first);
    for (let t = first; t < end; t++) values[t - first] = series[t] - origin + step * (hash32(t ^ key) | 0);
    return values;
  };
}
