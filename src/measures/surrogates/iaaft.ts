import { extent } from '../../numerics/extent.ts';
import { complexArray, fourierTransform } from '../../numerics/fourier.ts';
import { ranking, shuffle } from '../../numerics/ranks.ts';

/** Between these, a series gets `WORK` / length iterations at most. A long one is close to its spectrum after few. */
const [FEWEST_ITERATIONS, MOST_ITERATIONS, WORK] = [12, 200, 4e6];
/** The iteration ends once a step takes less than this share off the spectrum's squared error. */
const LEAST_GAIN = 0.02;

/**
 * Iterated amplitude-adjusted Fourier surrogates: Schreiber and Schmitz, Phys. Rev. Lett. 77, 635 (1996). From a
 * shuffle, the series is given the Fourier amplitudes of `model`, then by rank its values, and so on in turn.
 * Each call makes two, since one complex transform serves both. They hold the values of `values` in the ranks found.
 */
export function iaaft(model: Float64Array, values: Float64Array): (random: () => number) => Float64Array[] {
  const { length } = model;
  const transform = fourierTransform(length);
  const rank = ranking(length);
  const limit = Math.max(FEWEST_ITERATIONS, Math.min(MOST_ITERATIONS, WORK / length));
  const { min, max } = extent(model);
  const mean = model.reduce((sum, value) => sum + (value - min) / (max - min), 0) / length;
  const scaled = model.map((value) => (value - min) / (max - min) - mean);
  const { re, im } = complexArray(length);
  re.set(scaled);
  transform.forward(re, im);
  const amplitudes = re.map((real, k) => Math.sqrt(real * real + im[k] * im[k]));
  const sorted = scaled.sort();
  const sortedValues = values.slice().sort();

  return (random) => {
    for (const part of [re, im]) part.set(shuffle(sorted.slice(), random));
    for (let iteration = 1, lastError = Infinity; ; iteration++) {
      transform.forward(re, im);
      const error = imposeAmplitudes(re, im, amplitudes);
      transform.inverse(re, im);
      const isLast = iteration >= limit || error >= (1 - LEAST_GAIN) * lastError;
      for (const part of [re, im]) place(isLast ? sortedValues : sorted, rank(part), part);
      if (isLast) return [re.slice(), im.slice()];
      lastError = error;
    }
  };
}

function place(sorted: Float64Array, positions: Uint32Array, target: Float64Array): void {
  for (let i = 0; i < sorted.length; i++) target[positions[i]] = sorted[i];
}

/** Takes the transforms of the two real series apart, rescales them, and joins them. Returns the squared change. */
function imposeAmplitudes(re: Float64Array, im: Float64Array, amplitudes: Float64Array): number {
  const { length } = re;
  let error = 0;
  for (let k = 1; 2 * k <= length; k++) {
    const mirror = length - k;
    const ar = (re[k] + re[mirror]) / 2;
    const ai = (im[k] - im[mirror]) / 2;
    const br = (im[k] + im[mirror]) / 2;
    const bi = (re[mirror] - re[k]) / 2;
    const a = Math.sqrt(ar * ar + ai * ai);
    const b = Math.sqrt(br * br + bi * bi);
    const wanted = amplitudes[k];
    error += (a - wanted) * (a - wanted) + (b - wanted) * (b - wanted);
    const aGain = a > 0 ? wanted / a : 0;
    const bGain = b > 0 ? wanted / b : 0;
    re[k] = aGain * ar - bGain * bi;
    im[k] = aGain * ai + bGain * br;
    re[mirror] = aGain * ar + bGain * bi;
    im[mirror] = bGain * br - aGain * ai;
  }
  return error;
}
