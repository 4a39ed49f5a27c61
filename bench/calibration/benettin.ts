// Measures each chaotic system's largest Lyapunov exponent from its equations, and prints exponents.json:
// node scripts/run.js bench/calibration/benettin.ts
import { uniformSource } from '../../src/numerics/random.ts';
import { KNOWN_SYSTEMS, type KnownSystem } from './deterministic.ts';
import { trajectory } from './systems/dynamics.ts';

/** Twenty times or more the length of the series that are compared with it. */
const CYCLES = 12_000;
const ITERATIONS = 400_000;
const SEPARATION = 1e-8;
const RENORMALISATIONS_PER_CYCLE = 5;

/**
 * Follows two states, and draws the second back to the same small distance after each stretch. Per unit of time.
 * Benettin, Galgani and Strelcyn, Phys. Rev. A 14, 2338 (1976).
 */
function benettin(system: KnownSystem): number {
  const random = uniformSource(1);
  const stretches = system.isMap ? ITERATIONS : CYCLES * RENORMALISATIONS_PER_CYCLE;
  const duration = system.isMap ? 1 : system.cycle / RENORMALISATIONS_PER_CYCLE;
  const steps = Math.ceil(duration / system.dt);
  let state = trajectory(system, 1, random)();
  let other = state.map((value) => value + SEPARATION * random());
  let growth = 0;
  for (let stretch = 0; stretch < stretches; stretch++) {
    for (let step = 0; step < steps; step++) {
      state = system.advance(state, duration / steps, random);
      other = system.advance(other, duration / steps, random);
    }
    const factor = Math.hypot(...other.map((value, i) => value - state[i])) / SEPARATION;
    growth += Math.log(factor);
    other = other.map((value, i) => state[i] + (value - state[i]) / factor);
  }
  return growth / (stretches * duration);
}

const exponents = KNOWN_SYSTEMS.filter(({ regime }) => regime === 'chaos').map((system) => [
  system.name,
  Number((system.lyapunov ?? benettin(system)).toPrecision(4)),
]);
console.log(JSON.stringify(Object.fromEntries(exponents), null, 2));
