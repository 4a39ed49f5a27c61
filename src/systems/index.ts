// The six experiments of Deshmukh, Bradley, Garland and Meiss, Chaos 30, 063143 (2020).
import { InputError } from '../errors.ts';
import { uniformSource } from '../random.ts';
import type { Flow } from './flow.ts';
import { lorenz } from './lorenz.ts';
import { addUniformNoise, movingAverage } from './measurement.ts';
import { pendulum } from './pendulum.ts';
import { torus } from './torus.ts';

export const SYSTEM_NAMES = [
  'torus',
  'lorenz',
  'lorenz-noisy',
  'lorenz-filtered',
  'pendulum',
  'pendulum-short',
] as const;

export type SystemName = (typeof SYSTEM_NAMES)[number];

export interface SystemOptions {
  /** The number of samples. */
  length?: number;
  /** Uniform noise within ± this share of each variable's maximum. */
  noise?: number;
  /** The width in samples of a centred moving average, taken after the noise; 0 or 1 for none. */
  filter?: number;
  /** Seeds the noise. The trajectory is always the same. */
  seed?: number;
}

export interface GeneratedSystem {
  names: string[];
  /** The full state, the measured variable first. */
  columns: Float64Array[];
  dt: number;
}

const RECIPES: Record<SystemName, SystemOptions & { flow: Flow; length: number }> = {
  torus: { flow: torus, length: 200_000 },
  lorenz: { flow: lorenz, length: 90_000 },
  'lorenz-noisy': { flow: lorenz, length: 90_000, noise: 0.1 },
  'lorenz-filtered': { flow: lorenz, length: 90_000, filter: 120 },
  pendulum: { flow: pendulum, length: 1_000_000 },
  'pendulum-short': { flow: pendulum, length: 200_000 },
};

/** A filter reaches back into the transient, of which Lorenz has 10,000 samples. */
const LIMITS = { length: [1, 50_000_000], noise: [0, 10], filter: [0, 10_000], seed: [0, 2 ** 32 - 1] };

/** The paper's settings for an experiment. */
export function systemDefaults(name: string): Required<SystemOptions> {
  const { length, noise = 0, filter = 0 } = recipeOf(name);
  return { length, noise, filter, seed: 1 };
}

/** An experiment's series, the same to the last bit on every platform. */
export function generateSystem(name: string, options: SystemOptions = {}): GeneratedSystem {
  const { flow } = recipeOf(name);
  const defaults = systemDefaults(name);
  const [length, noise, filter, seed] = (['length', 'noise', 'filter', 'seed'] as const).map((option) =>
    checked(option, options[option] ?? defaults[option]),
  );
  const width = Math.max(1, filter);
  const columns = flow.sample(-Math.floor(width / 2), length + width - 1);
  // Not the analysis's own stream for this seed, or its dither would repeat the noise.
  const random = uniformSource(~seed);
  if (noise > 0) for (const column of columns) addUniformNoise(column, noise, random);
  return {
    names: [...flow.names],
    columns: width > 1 ? columns.map((column) => movingAverage(column, width)) : columns,
    dt: flow.dt,
  };
}

function recipeOf(name: string): (typeof RECIPES)[SystemName] {
  const known = SYSTEM_NAMES.find((candidate) => candidate === name);
  if (known) return RECIPES[known];
  throw new InputError(
    `There is no system named ${JSON.stringify(name)}. Choose ${SYSTEM_NAMES.join(', ')}.`,
  );
}

function checked(option: keyof SystemOptions, value: number): number {
  const [least, most] = LIMITS[option];
  const whole = option !== 'noise';
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
  throw new InputError(
    `--${option} must be a ${whole ? 'whole ' : ''}number from ${least} to ${most}, not ${value}.`,
  );
}
