// Linear Gaussian noise, as it is and through monotone functions.

import { fourierTransform } from '../../../src/numerics/fourier.ts';
import { KNOWN_SYSTEMS } from '../deterministic.ts';
import {
  autoregression,
  combined,
  type Generate,
  type ProcessDefinition,
  paddedLength,
  recursion,
  resonance,
  smooth,
  spectrum,
  through,
} from './noise.ts';

/** A chaotic series with its phases randomised. */
function surrogateOf(name: string): Generate {
  const [system] = KNOWN_SYSTEMS.filter((known) => known.name === name);
  return (length, random) => {
    const size = paddedLength(length);
    const [re, im] = [system.generate(size, 40, random), new Float64Array(size)];
    fourierTransform(size).forward(re, im);
    return spectrum((f) => Math.hypot(re[f * size], im[f * size]))(length, random);
  };
}

const GAUSSIAN: ProcessDefinition[] = [
  { name: 'Gaussian white noise', seen: true, generate: autoregression(0) },
  { name: 'AR(1), 0.99', seen: true, generate: autoregression(0.99) },
  { name: 'AR(2), resonant', seen: true, generate: resonance(0.99, 0.2) },
  { name: 'random walk', drifts: true, seen: true, generate: autoregression(1) },
  { name: 'integrated random walk', drifts: true, seen: true, generate: autoregression(2, -1) },
  { name: '1/f noise', drifts: true, seen: true, generate: spectrum((f) => f ** -0.5) },
  { name: '1/f³ noise', drifts: true, seen: true, generate: spectrum((f) => f ** -1.5) },
  { name: 'smoothed noise', seen: true, generate: smooth(0.02) },
  { name: 'band-limited noise', seen: true, generate: spectrum((f) => (f > 0.02 && f < 0.04 ? 1 : 0)) },
  { name: 'Lorenz surrogate', seen: true, generate: surrogateOf('Lorenz x') },
  { name: 'Rössler surrogate', seen: true, generate: surrogateOf('Rössler') },
  { name: 'Hénon surrogate', seen: true, generate: surrogateOf('Hénon') },
  {
    name: 'two resonances',
    generate: combined([resonance(0.995, 0.15), resonance(0.99, 0.41)], ([a, b]) => a + 2 * b),
  },
  { name: 'narrow-band noise', generate: spectrum((f) => Math.exp(-(((f - 0.04) / 0.004) ** 2))) },
  { name: 'twice-filtered noise', generate: autoregression(2 * 0.9, -(0.9 ** 2)) },
];

const MONOTONE: ProcessDefinition[] = [
  { name: 'uniform white noise', seen: true, generate: recursion((_last, _before, random) => random()) },
  { name: 'log-normal AR(1)', seen: true, generate: through(autoregression(0.9), (x) => Math.exp(x / 2)) },
  { name: 'rounded AR(1)', seen: true, generate: through(autoregression(0.95), Math.round) },
  { name: 'saturated smooth noise', generate: through(smooth(0.03), (x) => Math.tanh(2 * x)) },
  { name: 'cubed resonance', generate: through(resonance(0.98, 0.3), (x) => x ** 3) },
  { name: 'log-normal smooth noise', generate: through(smooth(0.03), Math.exp) },
];

export const LINEAR_PROCESSES: ProcessDefinition[] = [
  ...GAUSSIAN.map((process) => ({ ...process, linear: 'gaussian' as const })),
  ...MONOTONE.map((process) => ({ ...process, linear: 'monotone' as const })),
];
