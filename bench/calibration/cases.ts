import { deviation } from 'd3-array';
import { extent } from '../../src/numerics/extent.ts';
import { hash32, uniformSource } from '../../src/numerics/random.ts';
import { cachedSeries } from './cache.ts';
import { KNOWN_SYSTEMS, type KnownSystem } from './deterministic.ts';
import { gaussian, STOCHASTIC_PROCESSES, type StochasticProcess } from './stochastic.ts';

export interface Case {
  /** Unique, and the same in every run. */
  id: string;
  system: string;
  /** Null for a stochastic series. */
  truth: number | null;
  heldOut: boolean;
  length: number;
  /** 'clean', or what was done to the series. */
  condition: string;
  /** One of these two is given. */
  known?: KnownSystem;
  process?: StochasticProcess;
  /** The time between samples, in the units of the equations; 1 for a map or a stochastic series. */
  dt: number;
  series(): Float64Array;
}

const CLEAN_LENGTHS = [2000, 5000, 20_000, 100_000];
const SPOILT_LENGTH = 12_000;
const STOCHASTIC_LENGTHS = [300, 1000, 3000, 10_000, 100_000];

type Spoil = (series: Float64Array, random: () => number) => Float64Array;

/** Gaussian, as a share of the series' standard deviation. */
function noise(share: number): Spoil {
  return (series, random) => {
    const size = share * (deviation(series) ?? 0);
    return series.map((value) => value + size * gaussian(random));
  };
}

/** A system's spoilt series are all made from one clean series, so that they can be compared with it. */
const SPOILS: Record<string, Spoil> = {
  clean: (series) => series,
  '8 bits': (series) => {
    const { min, max } = extent(series);
    return series.map((value) => Math.round((255 * (value - min)) / (max - min)));
  },
  '0.5% noise': noise(0.005),
  '2% noise': noise(0.02),
  '5% noise': noise(0.05),
};

/** Samples a cycle: a low, a middle and a high rate. */
function samplings({ traits = [] }: KnownSystem): number[] {
  if (traits.includes('coarse')) return [6, 7, 9];
  return traits.includes('spiking') ? [40, 60, 100] : [15, 30, 50];
}

function sourceFor(name: string): () => number {
  return uniformSource([...name].reduce((hash, letter) => hash32(hash + letter.charCodeAt(0)), 0));
}

function knownCase(
  known: KnownSystem,
  length: number,
  sampling: number,
  condition: string,
  seed: number,
): Case {
  const clean = `${known.name} ${length} ${sampling} ${seed}`;
  const id = `${clean} ${condition}`;
  // A little off the nominal rate, so that no period is a whole number of samples.
  const rate = sampling * (1 + 0.2 * sourceFor(`${clean} rate`)());
  const generate = (): Float64Array => known.generate(length, rate, sourceFor(clean));
  return {
    id,
    system: known.name,
    truth: known.d2,
    heldOut: known.heldOut,
    length,
    condition,
    known,
    dt: known.isMap ? 1 : known.cycle / rate,
    series: () => SPOILS[condition](cachedSeries(clean, generate), sourceFor(id)),
  };
}

function stochasticCase(process: StochasticProcess, length: number, seed: number): Case {
  const { name, heldOut, generate } = process;
  const id = `${name} ${length} ${seed}`;
  const series = (): Float64Array => cachedSeries(id, () => generate(length, sourceFor(id)));
  return { id, system: name, truth: null, heldOut, length, condition: 'clean', process, dt: 1, series };
}

/** Every series of the suite. The low and high rates alternate over the lengths, and swap with the seed. */
export function calibrationCases(seed: number): Case[] {
  const deterministic = KNOWN_SYSTEMS.flatMap((known, index) => {
    const [low, middle, high] = samplings(known);
    return [
      ...CLEAN_LENGTHS.map((length, i) =>
        knownCase(known, length, (index + i + seed) % 2 ? low : high, 'clean', seed),
      ),
      ...Object.keys(SPOILS).map((condition) => knownCase(known, SPOILT_LENGTH, middle, condition, seed)),
    ];
  });
  const stochastic = STOCHASTIC_PROCESSES.flatMap((process) =>
    STOCHASTIC_LENGTHS.map((length) => stochasticCase(process, length, seed)),
  );
  return [...deterministic, ...stochastic];
}
