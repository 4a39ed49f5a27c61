// Series that have no correlation dimension, among them those known to feign one.
import { KNOWN_SYSTEMS } from './deterministic.ts';

type Random = () => number;

export interface StochasticProcess {
  name: string;
  /** Took no part in choosing the estimator's thresholds. */
  heldOut?: boolean;
  generate(length: number, random: Random): Float64Array;
}

const TRANSIENT = 2000;

export function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** Each value from the two before it. */
function recursion(next: (last: number, before: number, random: Random) => number) {
  return (length: number, random: Random): Float64Array => {
    const values = new Float64Array(TRANSIENT + length);
    for (let t = 2; t < values.length; t++) values[t] = next(values[t - 1], values[t - 2], random);
    return values.slice(TRANSIENT);
  };
}

function autoregression(a: number, b = 0) {
  return recursion((last, before, random) => a * last + b * before + gaussian(random));
}

/** In place; the length is a power of two. */
function fourier(real: Float64Array, imaginary: Float64Array): void {
  const half = real.length / 2;
  if (half < 1) return;
  const [evenReal, evenImaginary, oddReal, oddImaginary] = [0, 1].flatMap((parity) =>
    [real, imaginary].map((part) => part.filter((_, i) => i % 2 === parity)),
  );
  fourier(evenReal, evenImaginary);
  fourier(oddReal, oddImaginary);
  for (let k = 0; k < half; k++) {
    const [cos, sin] = [Math.cos((Math.PI * k) / half), -Math.sin((Math.PI * k) / half)];
    const turnedReal = cos * oddReal[k] - sin * oddImaginary[k];
    const turnedImaginary = sin * oddReal[k] + cos * oddImaginary[k];
    real[k] = evenReal[k] + turnedReal;
    real[k + half] = evenReal[k] - turnedReal;
    imaginary[k] = evenImaginary[k] + turnedImaginary;
    imaginary[k + half] = evenImaginary[k] - turnedImaginary;
  }
}

const paddedLength = (length: number): number => 2 ** Math.ceil(Math.log2(length));

/** Random phases under these amplitudes, by frequency in cycles a sample. */
function spectrum(amplitude: (frequency: number) => number) {
  return (length: number, random: Random): Float64Array => {
    const size = paddedLength(length);
    const [real, imaginary] = [new Float64Array(size), new Float64Array(size)];
    for (let k = 1; k < size / 2; k++) {
      const phase = 2 * Math.PI * random();
      real[k] = amplitude(k / size) * Math.cos(phase);
      imaginary[k] = amplitude(k / size) * Math.sin(phase);
    }
    fourier(real, imaginary);
    return real.slice(0, length);
  };
}

/** A chaotic series with its phases randomised. */
function surrogateOf(name: string) {
  const [system] = KNOWN_SYSTEMS.filter((known) => known.name === name);
  return (length: number, random: Random): Float64Array => {
    const size = paddedLength(length);
    const [real, imaginary] = [system.generate(size, 40, random), new Float64Array(size)];
    fourier(real, imaginary);
    return spectrum((f) => Math.hypot(real[f * size], imaginary[f * size]))(length, random);
  };
}

export const STOCHASTIC_PROCESSES: StochasticProcess[] = [
  { name: 'uniform white noise', generate: recursion((_last, _before, random) => random()) },
  { name: 'Gaussian white noise', generate: autoregression(0) },
  { name: 'AR(1), 0.99', generate: autoregression(0.99) },
  { name: 'AR(2), resonant', generate: autoregression(2 * 0.99 * Math.cos(0.2), -(0.99 ** 2)) },
  { name: 'random walk', generate: autoregression(1) },
  { name: 'integrated random walk', generate: autoregression(2, -1) },
  { name: '1/f noise', generate: spectrum((f) => f ** -0.5) },
  { name: '1/f³ noise', generate: spectrum((f) => f ** -1.5) },
  { name: 'smoothed noise', generate: spectrum((f) => Math.exp(-((f / 0.02) ** 2))) },
  { name: 'Lorenz surrogate', generate: surrogateOf('Lorenz x') },
  { name: 'Rössler surrogate', generate: surrogateOf('Rössler') },
  {
    name: 'log-normal AR(1)',
    generate: (length, random) => autoregression(0.9)(length, random).map((x) => Math.exp(x / 2)),
  },
  {
    name: 'double well',
    generate: recursion((x, _before, random) => x + 0.05 * (x - x ** 3) + 0.1 * gaussian(random)),
  },
  {
    name: 'rounded AR(1)',
    generate: (length, random) => autoregression(0.95)(length, random).map(Math.round),
  },
  { name: 'band-limited noise', heldOut: true, generate: spectrum((f) => (f > 0.02 && f < 0.04 ? 1 : 0)) },
  { name: 'Hénon surrogate', heldOut: true, generate: surrogateOf('Hénon') },
  {
    name: 'ARCH(1)',
    heldOut: true,
    generate: recursion((last, _before, random) => Math.sqrt(1 + 0.8 * last ** 2) * gaussian(random)),
  },
  {
    name: 'squared smoothed noise',
    heldOut: true,
    generate: (length, random) =>
      spectrum((f) => 1 / (1 + (f / 0.02) ** 4))(length, random).map((x) => x * x),
  },
];
