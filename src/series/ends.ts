// What a filter is shown beyond the ends of a series.
import { hann, turns } from '../numerics/fourier.ts';

export interface Continuation {
  /** The samples over which the slope at an end is measured. */
  span: number;
  /** Frequencies, in cycles a sample, that carry on in phase. Mirrored, they would ring in a notch. */
  tones: number[];
}

/** The series with `reach` more samples at each end: its mirror image, tilted so that a slope carries on. */
export function extend(series: Float64Array, reach: number, how: Continuation): Float64Array {
  const extended = new Float64Array(series.length + 2 * reach);
  const used = Math.max(reach + 1, how.span);
  extended.set(beyond(series.slice(0, used), reach, how).reverse());
  extended.set(series, reach);
  extended.set(beyond(series.slice(-used).reverse(), reach, how), reach + series.length);
  return extended;
}

/** The values at −1, −2, …, −reach. `inward` is overwritten. */
function beyond(inward: Float64Array, reach: number, { span, tones }: Continuation): Float64Array {
  const outward = new Float64Array(reach);
  const window = hann(inward.length);
  for (const frequency of tones) carryTone(inward, window, outward, 2 * Math.PI * frequency);
  // Each slope is that of its stretch's middle, so the two extrapolate to the end.
  const stretch = inward.subarray(0, Math.max(4, span));
  const slope = 2 * slopeOf(stretch.subarray(0, (stretch.length + 1) >> 1)) - slopeOf(stretch);
  return outward.map((tone, k) => tone + inward[k + 1] - 2 * (k + 1) * slope);
}

/** Under Hann's window. Like `withoutTrend`, it keeps its own rounding for the sake of stored checkpoints. */
function slopeOf(values: Float64Array): number {
  let [products, squares] = [0, 0];
  hann(values.length).forEach((weight, t) => {
    const time = t - (values.length - 1) / 2;
    products += weight * time * values[t];
    squares += weight * time * time;
  });
  return products / squares;
}

/** Fits a sinusoid to `inward` under `window`, takes it out, and adds its continuation to `outward`. */
function carryTone(inward: Float64Array, window: Float64Array, outward: Float64Array, omega: number): void {
  const { length } = inward;
  const { re: cos, im: sin } = turns(length, omega);
  let level = 0;
  for (let t = 0; t < length; t++) level += (2 * window[t] * inward[t]) / length;
  // At half the sampling rate the sine vanishes; a ridge keeps the equations solvable there.
  let [cc, ss, cs, xc, xs] = [1e-6 * length, 1e-6 * length, 0, 0, 0];
  for (let t = 0; t < length; t++) {
    cc += window[t] * cos[t] * cos[t];
    ss += window[t] * sin[t] * sin[t];
    cs += window[t] * cos[t] * sin[t];
    xc += window[t] * cos[t] * (inward[t] - level);
    xs += window[t] * sin[t] * (inward[t] - level);
  }
  const a = (xc * ss - xs * cs) / (cc * ss - cs * cs);
  const b = (xs * cc - xc * cs) / (cc * ss - cs * cs);
  for (let t = 0; t < length; t++) inward[t] -= a * cos[t] + b * sin[t];
  for (let k = 0; k < outward.length; k++) outward[k] += a * cos[k + 1] - b * sin[k + 1];
}
