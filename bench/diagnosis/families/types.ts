import type { Chance } from './chance.ts';

export type Label = 'chaos' | 'regular' | 'noisy-cycle' | 'nonlinear-noise' | 'linear-noise';

/** A series before it is measured. */
export interface Signal {
  values: Float64Array;
  /** The largest Lyapunov exponent a sample, where known. */
  exponent?: number;
  note?: string;
}

/** A family whose label holds by construction. It gives null if nothing of its kind fits the length. */
export interface Process {
  name: string;
  weight: number;
  generate(chance: Chance, length: number): Signal | null;
}

export interface System {
  start: Float64Array;
  /** One step, in place. */
  advance(state: Float64Array, dt: number): void;
  /** A step at which a flow is roughly accurate. Maps have none. */
  dt?: number;
  /** The step is part of the equations, as in a delay line. */
  fixedStep?: boolean;
  /** How many leading variables can be measured. By default all but a clock. */
  visible?: number;
  /** The last variable is the time of a drive, which nothing perturbs. */
  clock?: boolean;
  /** Abundances or concentrations, on which noise acts by factors. */
  positive?: boolean;
}

/** A system for each gain from 0 to 1. More gain tends to lead from rest through cycles and chaos to escape. */
export type Tunable = (gain: number) => System;

/** A family whose label has to be measured. */
export interface Equations {
  name: string;
  weight: number;
  draw(chance: Chance): Tunable;
}
