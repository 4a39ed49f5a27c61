// What an instrument does to a signal. It is the same for every label, so that it gives none away.
import { extent } from '../../../src/numerics/extent.ts';
import { moments, standardised } from '../../../src/numerics/moments.ts';
import { type Chance, fill, TURN } from './chance.ts';

const SHARES = {
  clean: 0.3,
  distorted: 0.2,
  drifting: 0.12,
  outliers: 0.04,
  rounded: 0.3,
  proportional: 0.25,
  lowPassed: 0.1,
};
const MOST_NOISE = 0.35;
/** More noise than this, once low-passed, would be a variation of the signal itself. */
const MOST_FILTERED_NOISE = 0.05;

/** Measurement noise, as a share of the signal's standard deviation. */
export function drawNoise(chance: Chance): number {
  if (chance.happens(SHARES.clean)) return 0;
  return chance.happens(0.55) ? chance.logUniform(0.002, MOST_NOISE) : chance.uniform(0, MOST_NOISE);
}

function distorted(chance: Chance, signal: Float64Array, notes: string[]): Float64Array {
  const values = standardised(signal);
  const { min, max } = extent(values);
  const [strength, centre] = [chance.signed(0.3, 1.1), chance.signed(0, 0.7)];
  // The cap keeps a spike from dwarfing all else.
  const rate = Math.sign(strength) * Math.min(Math.abs(strength), 3.5 / (strength > 0 ? max : -min));
  const saturates = chance.happens(0.4);
  notes.push(saturates ? 'saturating' : 'exp');
  const steepness = strength * chance.logUniform(1, 2.5);
  return values.map((x) => (saturates ? Math.tanh(steepness * (x - centre)) : Math.exp(rate * x)));
}

function withNoise(chance: Chance, values: Float64Array, noise: number, notes: string[]): Float64Array {
  const [{ mean, standardDeviation: sd }, { min, max }] = [moments(values), extent(values)];
  if (chance.happens(SHARES.proportional)) {
    // A signal that is not positive gets a zero just below its lowest value.
    const zero = min >= 0 ? 0 : min - 0.1 * (max - min);
    const spread = (noise * sd) / Math.hypot(mean - zero, sd);
    notes.push('log-normal noise');
    return values.map((value) => zero + (value - zero) * Math.exp(spread * chance.normal()));
  }
  const white = fill(values.length + 2, () => noise * sd * chance.normal());
  if (noise > MOST_FILTERED_NOISE || !chance.happens(SHARES.lowPassed))
    return values.map((value, t) => value + white[t]);
  notes.push('low-passed noise');
  return values.map((value, t) => value + (white[t] + 2 * white[t + 1] + white[t + 2]) / Math.sqrt(6));
}

function rounded(chance: Chance, values: Float64Array, notes: string[]): Float64Array {
  const [{ min, max }, counts, bits] = [extent(values), chance.happens(0.2), chance.integer(6, 12)];
  const levels = counts ? chance.logUniform(25, 500) : 2 ** bits - 1;
  notes.push(counts ? 'counts' : `${bits} bits`);
  return values.map((value) => Math.round((levels * (value - min)) / (max - min)));
}

export function record(
  chance: Chance,
  signal: Float64Array,
  noise: number,
): { values: Float64Array; notes: string[] } {
  const notes: string[] = [];
  let values = chance.happens(SHARES.distorted) ? distorted(chance, signal, notes) : signal;
  const [{ standardDeviation: sd }, { length }] = [moments(values), values];
  if (noise) values = withNoise(chance, values, noise, notes);
  if (chance.happens(SHARES.drifting)) {
    const [size, turns, phase] = [sd * chance.logUniform(0.1, 0.6), chance.uniform(0.1, 1.2), chance.unit()];
    const drift = standardised(fill(length, (t) => Math.sin(TURN * ((turns * t) / length + phase))));
    values = values.map((value, t) => value + (size / 2) * drift[t]);
    notes.push('drift');
  }
  if (chance.happens(SHARES.outliers)) {
    values = values.slice();
    for (let left = length * chance.logUniform(0.0005, 0.005); left > 0; left--)
      values[chance.integer(0, length - 1)] += sd * chance.signed(3, 8);
    notes.push('outliers');
  }
  if (chance.happens(SHARES.rounded)) values = rounded(chance, values, notes);
  // Which way up a sensor is wired says nothing.
  return { values: chance.happens(0.25) ? values.map((value) => -value) : values, notes };
}
