// Series in which a parameter steps between chaos and a cycle of the same mean, size and mean period.
import { standardised } from '../../src/numerics/moments.ts';
import { hash32, uniformSource } from '../../src/numerics/random.ts';
import { gaussian } from './stochastic.ts';
import { type Dynamics, flow, map, type Random, type State, TURN, trajectory } from './systems/dynamics.ts';
import { rossler } from './systems/flows.ts';

export interface Family {
  name: string;
  /** Takes no part in any tuning or test. */
  heldOut: boolean;
  at(parameter: number): Dynamics;
  chaos: number[];
  cycles: number[];
}

export interface RegimeChange {
  id: string;
  heldOut: boolean;
  length: number;
  /** The samples before the change. */
  at: number;
  series(): Float64Array;
}

const { abs, cos, exp, sin } = Math;
const variable = (i: number) => ({ observe: (state: State): number => state[i] });
const lorenz = (i: number) => (r: number) =>
  flow(
    ([x, y, z]) => [10 * (y - x), x * (r - z) - y, x * y - (8 / 3) * z],
    [1, 1, r],
    4 / Math.sqrt(r),
    variable(i),
  );
const duffing = (force: number): Dynamics =>
  flow(([x, y, t]) => [y, x - x * x * x - 0.3 * y + force * cos(t), 1.2], [1, 0, 0], TURN / 1.2);
const pendulum = (force: number): Dynamics =>
  flow(([x, y, t]) => [y, force * cos(t) - sin(x) - y / 2, 2 / 3], [0.2, 0, 0], 1.5 * TURN, variable(1));
const jerk = (a: number): Dynamics => flow(([x, y, z]) => [y, z, abs(x) - 1 - y - a * z], [0, 0, 0], 6.3);

const ROWS: [name: string, heldOut: boolean, at: Family['at'], chaos: number[], cycles: number[]][] = [
  ['Rössler 0.2', false, (c) => flow(rossler(0.2, c), [3, 0, 0], 5.9), [5.7, 4.6], [3.5, 4, 5.25]],
  ['Lorenz x', false, lorenz(0), [28, 60, 180], [100.5, 160]],
  ['Lorenz z', false, lorenz(2), [28, 60, 180], [100.5, 160]],
  ['Duffing', false, duffing, [0.5], [0.28, 0.37, 0.65]],
  ['logistic', false, (r) => map(([x]) => [r * x * (1 - x)], [0.4]), [3.65, 3.8, 3.95], [3.5, 3.74, 3.835]],
  ['Hénon', false, (a) => map(([x, y]) => [1 - a * x * x + y, 0.3 * x], [0, 0]), [1.15, 1.4], [0.8, 1, 1.24]],
  ['Rössler 0.1', true, (c) => flow(rossler(0.1, c), [5, 0, 0], 6.1, variable(1)), [14, 18], [6, 8.5, 12]],
  ['pendulum', true, pendulum, [1.2, 1.5], [1.07, 1.35, 1.45]],
  ['jerk', true, jerk, [0.6], [0.68, 0.75]],
  ['Ricker', true, (r) => map(([x]) => [x * exp(r * (1 - x))], [0.4]), [2.8, 3], [2.3, 2.6, 3.15]],
];
export const FAMILIES = ROWS.map(
  ([name, heldOut, at, chaos, cycles]): Family => ({ name, heldOut, at, chaos, cycles }),
);

const LENGTHS = [1000, 3000, 10_000, 30_000, 100_000];
/** The mean period is measured over this many cycles, of this many samples. */
const PILOT = { cycles: 100, samples: 25 };

function sampled(dynamics: Dynamics, length: number, samplesPerCycle: number, random: Random): Float64Array {
  const next = trajectory(dynamics, samplesPerCycle, random);
  return standardised(Float64Array.from({ length }, () => dynamics.observe(next())));
}

/** With mean 0 and variance 1. A flow has `period` samples from one peak to the next, on average. */
function regime(dynamics: Dynamics, length: number, period: number, random: Random): Float64Array {
  if (dynamics.isMap) return sampled(dynamics, length, 1, random);
  const pilot = sampled(dynamics, PILOT.cycles * PILOT.samples, PILOT.samples, random);
  const peaks = pilot.filter((value, t) => value > pilot[t - 1] && value >= pilot[t + 1]).length;
  return sampled(dynamics, length, (period * peaks) / PILOT.cycles, random);
}

/** Either order, the change at 25 to 75%, 12 to 40 samples a period, and every other one with 2 to 5% noise. */
export function regimeChange(family: Family, length: number, seed: number): RegimeChange {
  const random = uniformSource(hash32(seed));
  const pick = (values: number[]): number => values[Math.floor(random() * values.length)];
  const parameters = [pick(family.chaos), pick(family.cycles)];
  if (random() < 0.5) parameters.reverse();
  const at = Math.round(length * (0.25 + 0.5 * random()));
  const period = 12 + 28 * random();
  const noise = seed % 2 ? 0.02 + 0.03 * random() : 0;
  function series(): Float64Array {
    const source = uniformSource(seed);
    const joined = new Float64Array(length);
    joined.set(regime(family.at(parameters[0]), at, period, source));
    joined.set(regime(family.at(parameters[1]), length - at, period, source), at);
    return joined.map((value) => value + noise * gaussian(source));
  }
  const id = `${family.name} ${parameters.join(' to ')} at ${at} of ${length}, period ${period.toFixed(1)}, noise ${noise.toFixed(3)}, seed ${seed}`;
  return { id, heldOut: family.heldOut, length, at, series };
}

/** Six draws of each family at each length. */
export function regimeChanges(seed: number): RegimeChange[] {
  return FAMILIES.flatMap((family, f) =>
    Array.from({ length: 6 * LENGTHS.length }, (_, i) =>
      regimeChange(family, LENGTHS[i % LENGTHS.length], 1000 * seed + 100 * f + i),
    ),
  );
}
