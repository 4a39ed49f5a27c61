import { complexArray, fourierTransform, hann } from '../numerics/fourier.ts';

/**
 * Welch's power spectrum: the mean periodogram of up to `segments` stretches of `size` samples, spread over the
 * series, under Hann's window. Entry k is the variance at k/size cycles a sample, for k = 0…size/2.
 */
export function powerSpectrum(series: Float64Array, size: number, segments: number): Float64Array {
  const pairs = Math.ceil(Math.min(segments, (2 * series.length) / size - 1) / 2);
  const transform = fourierTransform(size);
  const window = hann(size);
  const { re, im } = complexArray(size);
  const load = (target: Float64Array, segment: number): void => {
    const start = Math.floor((segment * (series.length - size)) / (2 * pairs - 1));
    let sum = 0;
    for (let t = 0; t < size; t++) sum += window[t] * series[start + t];
    for (let t = 0; t < size; t++) target[t] = window[t] * (series[start + t] - (2 * sum) / size);
  };
  const power = new Float64Array((size >> 1) + 1);
  // The window's mean square is 3/8.
  const scale = 8 / (3 * size * size * 2 * pairs);
  for (let pair = 0; pair < pairs; pair++) {
    // Of two real series in one transform, the powers at k and −k add up to the sum of both spectra.
    load(re, 2 * pair);
    load(im, 2 * pair + 1);
    transform.forward(re, im);
    for (let k = 1; k < power.length; k++) {
      power[k] +=
        scale * (re[k] * re[k] + im[k] * im[k] + re[size - k] * re[size - k] + im[size - k] * im[size - k]);
    }
  }
  return power;
}
