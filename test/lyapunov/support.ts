import { deviation } from 'd3-array';
import { KNOWN_SYSTEMS } from '../../bench/calibration/deterministic.ts';
import exponents from '../../bench/calibration/exponents.json' with { type: 'json' };
import { gaussian } from '../../bench/calibration/stochastic.ts';
import { analyzeLyapunov } from '../../src/index.ts';
import { uniformSource } from '../../src/numerics/random.ts';

export function known(name, length, samplesPerCycle, noise = 0) {
  const system = KNOWN_SYSTEMS.find((candidate) => candidate.name === name && !candidate.heldOut);
  const random = uniformSource(7);
  const clean = system.generate(length, samplesPerCycle, random);
  const size = noise * deviation(clean);
  const series = clean.map((value) => value + size * gaussian(random));
  return { series, truth: (exponents[name] ?? 0) * (system.isMap ? 1 : system.cycle / samplesPerCycle) };
}

/** The automatic estimate uses neither τ nor m, so none need be chosen. */
export async function exponentOf(series, options = {}) {
  return (await analyzeLyapunov(series, { tau: 1, dim: 2, lyapunovSteps: 5, backend: 'cpu', ...options }))
    .lyapunov;
}
