// Follows a system, and labels its motion by the largest Lyapunov exponent.
import { extent } from '../../../src/numerics/extent.ts';
import { moments } from '../../../src/numerics/moments.ts';
import { type Chance, fill } from './chance.ts';
import { cycleLength } from './shape.ts';
import type { System } from './types.ts';

export type Motion = 'rest' | 'regular' | 'unclear' | 'chaos' | 'escape';

export interface Orbit {
  /** The visible variables at every step. */
  paths: Float64Array[];
  /** ln of the growth of a small displacement, up to every step. */
  growth: Float64Array;
  /** Steps in a typical oscillation; 1 for a map. */
  cycle: number;
  /** The system, starting from where this orbit ends. */
  onward: System;
}

const SEPARATION = 1e-8;
const ESCAPED = 1e4;
/** Steps between two rescalings of a flow's displacement, and between two looks for rest or escape. */
const STRIDE = 8;
/** Weaker chaos, for a step of a map or a cycle of a flow, is no clear example. */
const LEAST_EXPONENT = { map: 0.03, flow: 0.04 };
/** On a torus a displacement grows as the time: by ln 1.5 from the second third of an orbit to the last. */
const SHEAR = 0.6;
/** A regular motion keeps its extremes within this share of its range; a dying transient does not. */
const STEADY = 0.03;

const freeCount = ({ start, clock }: System): number => start.length - (clock ? 1 : 0);

/** Runs off the transient. Most random systems come to rest or escape here, at little cost. */
export function settle(system: System, steps: number): { end: System | 'rest' | 'escape'; spent: number } {
  const state = system.start.slice();
  for (let t = 0; t < steps; t += STRIDE) {
    for (let k = 1; k < STRIDE; k++) system.advance(state, system.dt ?? 1);
    const [first, second] = [state[0], state[1 % freeCount(system)]];
    system.advance(state, system.dt ?? 1);
    if (!(Math.abs(state[0]) < ESCAPED)) return { end: 'escape', spent: t };
    if (Math.abs(state[0] - first) + Math.abs(state[1 % freeCount(system)] - second) < 2e-5)
      return { end: 'rest', spent: t };
  }
  return { end: { ...system, start: state }, spent: steps };
}

/**
 * Follows two states, and keeps drawing the second back to a small distance. Both get the same kicks, if any.
 * Benettin, Galgani and Strelcyn, Phys. Rev. A 14, 2338 (1976). Null if the orbit escapes.
 */
export function follow(
  system: System,
  steps: number,
  kicks?: { sizes: number[]; chance: Chance },
): Orbit | null {
  const [free, dt, stride] = [freeCount(system), system.dt ?? 1, system.dt ? STRIDE : 1];
  const state = system.start.slice();
  const twin = state.map((value, i) => (i < free ? value + SEPARATION / Math.sqrt(free) : value));
  const paths = Array.from({ length: system.visible ?? free }, () => new Float64Array(steps));
  const growth = new Float64Array(steps);
  let total = 0;
  for (let t = 0; t < steps; t++) {
    system.advance(state, dt);
    system.advance(twin, dt);
    for (let i = 0; kicks && i < paths.length; i++) {
      const kick = kicks.sizes[i] * kicks.chance.normal();
      const factor = system.positive ? Math.exp(kick) : 1;
      const shift = system.positive ? 0 : kick;
      state[i] = state[i] * factor + shift;
      twin[i] = twin[i] * factor + shift;
    }
    if (t % stride === 0) {
      let squares = 0;
      for (let i = 0; i < free; i++) squares += (twin[i] - state[i]) ** 2;
      if (!(Math.abs(state[0]) + squares < ESCAPED)) return null;
      const factor = Math.sqrt(squares) / SEPARATION;
      // On a superstable cycle the two states merge, and have to be parted again.
      total += Math.log(factor || SEPARATION);
      for (let i = 0; i < free; i++)
        twin[i] = state[i] + (factor ? (twin[i] - state[i]) / factor : SEPARATION);
    }
    growth[t] = total;
    for (let i = 0; i < paths.length; i++) paths[i][t] = state[i];
  }
  const cycles = system.dt ? paths.map(cycleLength).sort((a, b) => a - b) : [1];
  return { paths, growth, cycle: cycles[(cycles.length - 1) >> 1], onward: { ...system, start: state } };
}

/** The exponent a step, without the start, where the displacement is still turning to its direction. */
export function exponentOf({ growth }: Orbit): number {
  const from = growth.length >> 3;
  return (growth[growth.length - 1] - growth[from]) / (growth.length - 1 - from);
}

const third = (values: Float64Array, k: number): Float64Array =>
  values.subarray(Math.floor((k * values.length) / 3), Math.floor(((k + 1) * values.length) / 3));

export function motionOf(orbit: Orbit): Motion {
  const { paths, growth, cycle, onward } = orbit;
  let change = 0;
  for (const path of paths) {
    const [early, late] = [extent(third(path, 0)), extent(third(path, 2))];
    const [before, range] = [early.max - early.min, late.max - late.min];
    if (!(range > 1e-3 && range > 0.3 * before)) return 'rest';
    change = Math.max(change, Math.abs(late.max - early.max) / range, Math.abs(late.min - early.min) / range);
  }
  if (growth.length < 9 * cycle) return 'unclear';
  const [first, second, last] = fill(3, (k) => extent(third(growth, k)).max);
  if (last - second < SHEAR) return change < STEADY ? 'regular' : 'unclear';
  const least = Math.max(
    2,
    ((onward.dt ? LEAST_EXPONENT.flow : LEAST_EXPONENT.map) * growth.length) / 3 / cycle,
  );
  // Growth that slows down much is a chaotic transient.
  return Math.min(second - first, last - second) > Math.max(least, 0.25 * first) && change < 0.6
    ? 'chaos'
    : 'unclear';
}

/** Kicks that add up, over a cycle, to this share of each variable's standard deviation. */
export function kickSizes({ paths, cycle, onward }: Orbit, share: number): number[] {
  return paths.map((path) => {
    const { mean, standardDeviation: sd } = moments(path);
    return (share / Math.sqrt(cycle)) * (onward.positive ? Math.min(1, sd / mean) : sd);
  });
}
