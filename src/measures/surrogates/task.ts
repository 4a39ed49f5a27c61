import { denoiseHere } from '../../denoise/task.ts';
import { hash32, uniformSource } from '../../numerics/random.ts';
import { cycleForecastError } from '../../prediction/cycle-forecast.ts';
import { type Cycles, shuffleCycles } from '../../series/cycles.ts';
import type { EmbeddingParameters } from '../context.ts';
import { iaaft } from './iaaft.ts';
import { onScale } from './scale.ts';
import { forecastError, timeAsymmetry } from './statistics.ts';
import type { Scale, SurrogateMethod } from './types.ts';

export interface Trials {
  seed: number;
  /** Whether each series has its noise reduced before it is measured. */
  denoise: boolean;
  /** `parameters` are in samples of `values`. */
  iaaft: { values: Float64Array; parameters: EmbeddingParameters; scale: Scale } | null;
  cycle: { values: Float64Array; cycles: Cycles } | null;
}

/** Pair 0 is the series itself, alone. */
export interface Trial {
  method: SurrogateMethod;
  pair: number;
}

/** Each pair has a stream of its own, so that results do not depend on which thread makes it. */
export function pairSource(seed: number, pair: number): () => number {
  return uniformSource(hash32(seed) + pair);
}

/** Makes a pair of surrogates, and gives the statistics of each. */
export function surrogateTask(trials: Trials): (trial: Trial) => number[][] {
  const clean = trials.denoise ? denoiseHere : null;
  const methods = {
    iaaft: trials.iaaft && linearTrials(trials.iaaft, clean),
    cycle: trials.cycle && cycleTrials(trials.cycle, clean),
  };
  return ({ method, pair }) => methods[method]?.(pair === 0, pairSource(trials.seed, pair)) ?? [];
}

type Clean = ((values: Float64Array) => Float64Array) | null;
type Run = (isOriginal: boolean, random: () => number) => number[][];

/** Noise is reduced in the measured values, whichever scale the spectrum is kept on. */
function linearTrials({ values, parameters, scale }: NonNullable<Trials['iaaft']>, clean: Clean): Run {
  const scaled = onScale(values, scale);
  const original = clean ? values : scaled;
  const makePair = iaaft(scaled, original);
  return (isOriginal, random) =>
    (isOriginal ? [original] : makePair(random)).map((made) => {
      const series = clean ? onScale(clean(made), scale) : made;
      return [forecastError(series, parameters), timeAsymmetry(series, Math.ceil(parameters.tau / 2))];
    });
}

function cycleTrials(original: NonNullable<Trials['cycle']>, clean: Clean): Run {
  return (isOriginal, random) => {
    const make = (): typeof original => shuffleCycles(original.values, original.cycles, random);
    return (isOriginal ? [original] : [make(), make()]).map(({ values, cycles }) => [
      cycleForecastError(clean?.(values) ?? values, cycles, random),
    ]);
  };
}
