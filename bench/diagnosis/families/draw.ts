// Labelled recordings of randomly drawn systems, on which the diagnosis is fitted.
import { moments } from '../../../src/numerics/moments.ts';
import { Chance } from './chance.ts';
import { NOISY_CYCLES, STRICT_CYCLES } from './cycles.ts';
import { FLOWS } from './flows.ts';
import { LINEAR_NOISES } from './linear.ts';
import { MAPS } from './maps.ts';
import { NONLINEAR_NOISES } from './nonlinear.ts';
import { observeSystem } from './observe.ts';
import { drawNoise, record } from './record.ts';
import { irregularity } from './shape.ts';
import type { Equations, Label, Process, Signal } from './types.ts';

export interface Drawn {
  family: string;
  label: Label;
  values: Float64Array;
  /** The true largest Lyapunov exponent a sample, where known. */
  exponent: number | null;
  /** Measurement noise, as a share of the signal's standard deviation. */
  noise: number;
  /** The sampling, and what was done to the signal. */
  note: string;
}

interface Group {
  label: Label;
  families: (Equations | Process)[];
  /** About the percentage of the seeds. Groups that often find no system have more than their share of the recordings. */
  weight: number;
  /** The share of short recordings. Within each label it comes to 45%. */
  short: number;
}

const GROUPS: Group[] = [
  { label: 'chaos', families: MAPS, weight: 16, short: 0.69 },
  { label: 'chaos', families: FLOWS, weight: 19.5, short: 0.22 },
  { label: 'regular', families: MAPS, weight: 7.3, short: 0.76 },
  { label: 'regular', families: FLOWS, weight: 6.5, short: 0.17 },
  { label: 'regular', families: STRICT_CYCLES, weight: 4, short: 0.32 },
  { label: 'noisy-cycle', families: MAPS, weight: 3.5, short: 0.8 },
  { label: 'noisy-cycle', families: FLOWS, weight: 3.5, short: 0.25 },
  { label: 'noisy-cycle', families: NOISY_CYCLES, weight: 15.3, short: 0.42 },
  { label: 'nonlinear-noise', families: NONLINEAR_NOISES, weight: 12.6, short: 0.45 },
  { label: 'linear-noise', families: LINEAR_NOISES, weight: 17, short: 0.45 },
];

const RECORDINGS = 4;
const ATTEMPTS = 6;
const LENGTHS = { shortest: 25, short: 300, usual: 8000, longest: 20_000 };
/** Cycles that differ by less than this share of the standard deviation look the same. */
const LEAST_VARIATION = 0.04;

function drawLength(chance: Chance, short: number): number {
  if (chance.happens(short)) return Math.round(chance.logUniform(LENGTHS.shortest, LENGTHS.short));
  return Math.round(chance.logUniform(LENGTHS.short, chance.happens(0.6) ? LENGTHS.usual : LENGTHS.longest));
}

/** Chaos and noisy cycles must differ from a strict repetition by more than the measurement noise. */
function shows(label: Label, values: Float64Array, noise: number): boolean {
  const { mean, standardDeviation: sd } = moments(values);
  if (!(sd > 1e-6 * (1 + Math.abs(mean)) && sd < Infinity)) return false;
  if (label !== 'chaos' && label !== 'noisy-cycle') return true;
  const shortest = values.length >> 2;
  return (
    irregularity(values, shortest, shortest + Math.min(shortest, 600)) > Math.max(LEAST_VARIATION, noise)
  );
}

/**
 * About four recordings of one family and label, or none. Those of equations share one system and one orbit.
 * Other families are cheap, so each of their recordings has coefficients of its own.
 */
export function drawRecordings(seed: number): Drawn[] {
  const chance = new Chance(seed);
  const { label, families, short } = chance.weighted(GROUPS);
  const family = chance.weighted(families);
  const lengths = Array.from({ length: RECORDINGS }, () => drawLength(chance, short));
  const source: ((length: number) => Signal | null) | null =
    'draw' in family
      ? observeSystem(chance, family, label, Math.max(...lengths))
      : (length) => family.generate(chance, length);
  if (!source) return [];
  return lengths.flatMap((planned): Drawn[] => {
    const noise = drawNoise(chance);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      // Too few points for a dozen cycles: another length, but still a short one.
      const signal = source(attempt > 1 && planned < LENGTHS.short ? drawLength(chance, 1) : planned);
      if (!signal || !shows(label, signal.values, noise)) continue;
      const { values, notes } = record(chance, signal.values, noise);
      const exponent = signal.exponent ?? (label === 'regular' ? 0 : null);
      return [
        {
          family: family.name,
          label,
          values,
          exponent,
          noise,
          note: [signal.note ?? [], notes].flat().join(', '),
        },
      ];
    }
    return [];
  });
}
