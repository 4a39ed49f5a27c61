import { deviation } from 'd3-array';
import { KNOWN_SYSTEMS } from '../../bench/calibration/deterministic.ts';
import { gaussian } from '../../bench/calibration/stochastic.ts';
import { uniformSource } from '../../src/numerics/random.ts';

export const made = (length, value) => new Float64Array(length).map((_, t) => value(t));

export const tone =
  (frequency, phase = 0) =>
  (t) =>
    Math.sin(2 * Math.PI * frequency * t + phase);

export function system(name, length, samplesPerCycle, seed = 7) {
  const found = KNOWN_SYSTEMS.find((known) => known.name === name && !known.heldOut);
  return found.generate(length, samplesPerCycle, uniformSource(seed));
}

export function withNoise(series, share, seed = 8) {
  const [random, size] = [uniformSource(seed), share * deviation(series)];
  return series.map((value) => value + size * gaussian(random));
}

export function rmsDifference(a, b) {
  if (a.length !== b.length) throw new Error(`The series have ${a.length} and ${b.length} samples.`);
  return Math.sqrt(a.reduce((sum, value, t) => sum + (value - b[t]) ** 2, 0) / a.length);
}
