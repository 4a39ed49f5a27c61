// Linear Gaussian noises, and independent values of other distributions.
import { complexArray, fourierTransform } from '../../../src/numerics/fourier.ts';
import { standardised } from '../../../src/numerics/moments.ts';
import { paddedLength } from '../../calibration/processes/noise.ts';
import { type Chance, type Curve, fill, redNoise, TURN } from './chance.ts';
import type { Process } from './types.ts';

/** Gaussian noise with these amplitudes, by frequency in cycles a sample. Its ends do not meet. */
export function coloured(chance: Chance, length: number, amplitude: Curve): Float64Array {
  const size = paddedLength(Math.max(256, 1.5 * length));
  const { re, im } = complexArray(size);
  for (let k = 1; k <= size / 2; k++) {
    const height = amplitude(k / size);
    re[k] = height * chance.normal();
    im[k] = height * chance.normal();
  }
  fourierTransform(size).forward(re, im);
  return standardised(re.subarray(0, length));
}

/** A family that needs no more than its values. */
export function plain(
  name: string,
  weight: number,
  values: (chance: Chance, length: number) => Float64Array,
): Process {
  return { name, weight, generate: (chance, length) => ({ values: values(chance, length) }) };
}

/** A frequency of which the recording holds several cycles. */
const frequency = (chance: Chance, length: number): number =>
  chance.logUniform(Math.max(1 / 150, Math.min(0.2, 6 / length)), 0.4);

function white(chance: Chance, length: number): Float64Array {
  const power = chance.uniform(0.5, 2);
  const draws = [
    () => chance.unit(),
    () => chance.exponential() ** power,
    () => chance.exponential() - chance.exponential(),
    () => Math.sin(TURN * chance.unit()),
  ];
  return fill(length, chance.happens(0.5) ? () => chance.normal() : chance.pick(draws));
}

/** The gain of the filter 1 − r·exp(iω₀)·B and its conjugate. */
function rootGain(radius: number, at: number, real: boolean): Curve {
  const square = (f: number): number => 1 + radius * radius - 2 * radius * Math.cos(TURN * f);
  return (f) => Math.sqrt(square(f - at) * (real ? 1 : square(f + at)));
}

function arma(chance: Chance, length: number): Float64Array {
  const root = (): Curve =>
    chance.happens(0.6)
      ? rootGain(1 - chance.logUniform(0.03, 0.9), chance.pick([0, 0, 0.5]), true)
      : rootGain(chance.uniform(0.3, 0.92), chance.uniform(0, 0.5), false);
  const poles = Array.from({ length: chance.pick([1, 1, 2, 3]) }, root);
  const zeros = Array.from({ length: chance.pick([0, 0, 1, 2]) }, root);
  const gain = (roots: Curve[], f: number): number => roots.reduce((product, each) => product * each(f), 1);
  return coloured(chance, length, (f) => gain(zeros, f) / gain(poles, f));
}

/** Cycles that an oscillation remembers. The recording must hold many such times, or it shows a lasting cycle. */
const memory = (chance: Chance, cycles: number): number =>
  chance.logUniform(0.4, Math.max(0.5, Math.min(15, cycles / 10)));

function resonance(chance: Chance, length: number): Float64Array {
  const at = frequency(chance, length);
  const gain = rootGain(Math.exp(-at / memory(chance, at * length)), at, false);
  return coloured(chance, length, (f) => 1 / gain(f));
}

function powerLaw(chance: Chance, length: number): Float64Array {
  const exponent = chance.happens(0.3) ? 1 : chance.uniform(-1.5, 3.5);
  return coloured(chance, length, (f) => f ** (-exponent / 2));
}

function filtered(chance: Chance, length: number): Float64Array {
  const [at, order] = [frequency(chance, length), chance.pick([2, 3, 4, 8, 30])];
  const centre = chance.sometimes(0.5, at);
  const width = centre ? Math.min(0.7 * at, at / (2 * memory(chance, at * length))) : at;
  const edge = chance.pick<Curve>([(x) => 1 / Math.sqrt(1 + x ** (2 * order)), (x) => Math.exp(-x * x)]);
  return coloured(chance, length, (f) => edge(Math.abs(f - centre) / width));
}

/** Rhythms on a falling background, behind an amplifier's filter. */
function rhythms(chance: Chance, length: number): Float64Array {
  const [slope, cutoff] = [chance.uniform(0.3, 1.1), chance.logUniform(0.15, 1)];
  const peaks = Array.from({ length: chance.integer(1, 3) }, () => [
    frequency(chance, length),
    chance.uniform(0.08, 0.3),
    chance.logUniform(1, 10),
  ]);
  const lift: Curve = (f) =>
    peaks.reduce((sum, [at, width, height]) => sum + height / (1 + ((f / at - 1) / width) ** 2), 1);
  return coloured(chance, length, (f) => lift(f) / (f + 0.003) ** slope / (1 + (f / cutoff) ** 6));
}

function walk(chance: Chance, length: number): Float64Array {
  const trend = chance.sometimes(0.4, chance.signed(0.5, 5) / Math.sqrt(length));
  const inertia = chance.pick([0, 0, 0, chance.unit(), 1]);
  let [position, speed] = [0, 0];
  return fill(length, () => {
    speed = inertia * speed + chance.normal();
    position += speed + trend;
    return position;
  });
}

/** Small counts or ratings: white or red noise, cut into a few levels of unequal width. */
export const FEW_LEVELS = plain('few-levels', 1, (chance, length) => {
  const edges = fill(chance.integer(1, 6), () => chance.uniform(-1, 1.5));
  const next = redNoise(chance, chance.sometimes(0.5, chance.uniform(0, 0.9)));
  return fill(length, next).map((value) => edges.filter((edge) => edge < value).length);
});

export const LINEAR_NOISES: Process[] = [
  plain('white', 1, white),
  plain('arma', 2, arma),
  plain('resonance', 1.3, resonance),
  plain('power-law', 1.3, powerLaw),
  plain('filtered', 1.7, filtered),
  plain('rhythms', 0.9, rhythms),
  plain('walk', 1, walk),
];
