// Symmetric filters of finite length, by Kaiser's window method (Kaiser, Proc. IEEE ISCAS 1974, p. 20).
import { complexArray, fourierTransform, smoothLength } from '../numerics/fourier.ts';

/** From and to, in cycles a sample. */
export type Band = [number, number];

/** Stop bands are cut to 10⁻⁴, and pass bands are kept to the same accuracy. */
const DECIBELS = 80;
const BETA = 0.1102 * (DECIBELS - 8.7);

/** The samples on each side that a filter needs to go from passing to stopping within `transition` cycles a sample. */
export function filterReach(transition: number): number {
  return Math.ceil((DECIBELS - 7.95) / (2 * 2.285 * 2 * Math.PI * transition));
}

/** The weights at distances 0…reach of the filter that removes these bands. A constant is exactly kept or removed. */
export function bandStop(bands: Band[], reach: number): Float64Array {
  const window = new Float64Array(reach + 1).map((_, k) => bessel(BETA * Math.sqrt(1 - (k / reach) ** 2)));
  const weights = window.map((height, k) => {
    let ideal = k === 0 ? 1 : 0;
    for (const [from, to] of bands) ideal -= lowPass(to, k) - lowPass(from, k);
    return (ideal * height) / window[0];
  });
  const total = (half: Float64Array): number => 2 * half.reduce((sum, weight) => sum + weight) - half[0];
  const missing = ((bands[0][0] > 0 ? 1 : 0) - total(weights)) / total(window);
  return weights.map((weight, k) => weight + missing * window[k]);
}

function lowPass(cutoff: number, k: number): number {
  return k === 0 ? 2 * cutoff : Math.sin(2 * Math.PI * cutoff * k) / (Math.PI * k);
}

/** I₀, by its power series. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12 * sum; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}

/** Applies the weights of `bandStop` by overlap-save. The result lacks their reach at each end. */
export function convolve(values: Float64Array, weights: Float64Array): Float64Array {
  const reach = weights.length - 1;
  const filtered = new Float64Array(values.length - 2 * reach);
  const size = smoothLength(2 * reach + Math.min(Math.max(1024, 8 * reach), Math.ceil(filtered.length / 2)));
  const step = size - 2 * reach;
  const transform = fourierTransform(size);
  const { re, im } = complexArray(size);
  for (let k = 0; k <= reach; k++) re[k] = re[(size - k) % size] = weights[k] / size;
  transform.forward(re, im);
  const gains = re.slice();
  // The gains are real, so two blocks go through one transform without mixing.
  for (let start = 0; start < filtered.length; start += 2 * step) {
    re.fill(0).set(values.subarray(start, start + size));
    im.fill(0).set(values.subarray(start + step, start + step + size));
    transform.forward(re, im);
    for (let k = 0; k < size; k++) {
      re[k] *= gains[k];
      im[k] *= gains[k];
    }
    transform.inverse(re, im);
    for (const [i, block] of [re, im].entries()) {
      const target = filtered.subarray(start + i * step, start + (i + 1) * step);
      target.set(block.subarray(reach, reach + target.length));
    }
  }
  return filtered;
}
