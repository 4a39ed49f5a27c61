// The parts from which the stochastic processes are built.
import { complexArray, fourierTransform } from '../../../src/numerics/fourier.ts';
import type { Random } from '../systems/dynamics.ts';

export type Generate = (length: number, random: Random) => Float64Array;

export interface ProcessDefinition {
  name: string;
  /** Linear Gaussian noise, as it is or through a monotone function: the null hypothesis of a surrogate test. */
  linear?: 'gaussian' | 'monotone';
  /** It wanders, or changes its manner, over times like the length of a series. */
  drifts?: boolean;
  /** A noisy cycle, for which a d₂ of 1 is right too. */
  cycle?: boolean;
  /** Earlier tuning, a test or a reported fault has used this kind, so it cannot be held out. */
  seen?: boolean;
  generate: Generate;
}

const TRANSIENT = 2000;

export function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** Successive values of a process with a state, after its transient. */
export function evolving(start: (random: Random) => () => number): Generate {
  return (length, random) =>
    Float64Array.from({ length: TRANSIENT + length }, start(random)).slice(TRANSIENT);
}

/** Each value from the two before it. */
export function recursion(next: (last: number, before: number, random: Random) => number): Generate {
  return (length, random) => {
    const values = new Float64Array(TRANSIENT + length);
    for (let t = 2; t < values.length; t++) values[t] = next(values[t - 1], values[t - 2], random);
    return values.slice(TRANSIENT);
  };
}

export function autoregression(a: number, b = 0): Generate {
  return recursion((last, before, random) => a * last + b * before + gaussian(random));
}

/** Noise through a resonance of this angular frequency, whose amplitude keeps this share at each sample. */
export function resonance(memory: number, frequency: number): Generate {
  return autoregression(2 * memory * Math.cos(frequency), -(memory ** 2));
}

export const paddedLength = (length: number): number => 2 ** Math.ceil(Math.log2(length));

/** Random phases under these amplitudes, by frequency in cycles a sample. The variance is 1. */
export function spectrum(amplitude: (frequency: number) => number): Generate {
  return (length, random) => {
    const size = paddedLength(length);
    const { re, im } = complexArray(size);
    let variance = 0;
    for (let k = 1; k < size / 2; k++) {
      const [height, phase] = [amplitude(k / size), 2 * Math.PI * random()];
      re[k] = height * Math.cos(phase);
      im[k] = height * Math.sin(phase);
      variance += height ** 2 / 2;
    }
    fourierTransform(size).forward(re, im);
    return Float64Array.from({ length }, (_, t) => re[t] / Math.sqrt(variance));
  };
}

/** Noise with nothing much above this frequency. */
export const smooth = (frequency: number): Generate => spectrum((f) => Math.exp(-((f / frequency) ** 2)));

/** A function of the time and of the values of independent processes. */
export function combined(parts: Generate[], value: (values: number[], t: number) => number): Generate {
  return (length, random) => {
    const series = parts.map((part) => part(length, random));
    return Float64Array.from({ length }, (_, t) =>
      value(
        series.map((values) => values[t]),
        t,
      ),
    );
  };
}

export function through(generate: Generate, distort: (value: number) => number): Generate {
  return (length, random) => generate(length, random).map(distort);
}

/** With white measurement noise of this standard deviation. */
export function measured(generate: Generate, noise: number): Generate {
  return (length, random) => generate(length, random).map((value) => value + noise * gaussian(random));
}

/** A stretch of a series: its duration in samples, and its values as its phase runs from 0 to 1. */
export type Episode = [duration: number, shape: (phase: number) => number];

export function episodes(start: (random: Random) => () => Episode): Generate {
  return evolving((random) => {
    const next = start(random);
    let [duration, shape] = next();
    let time = 0;
    return () => {
      for (time++; time >= duration; [duration, shape] = next()) time -= duration;
      return shape(time / duration);
    };
  });
}
