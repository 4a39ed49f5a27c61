import { InputError } from '../../errors.ts';
import { correlationTimeOf } from '../../series/autocorrelation.ts';
import { type Cycles, findCycles, shuffleCycles } from '../../series/cycles.ts';
import { iaaft } from './iaaft.ts';
import { withJoinedEnds } from './stretch.ts';
import { pairSource } from './task.ts';
import type { SurrogateMethod } from './types.ts';

/** Cycles are shuffled if there are any. Otherwise the spectrum of `model` is kept. */
export type Recipe = { series: Float64Array; seed: number } & ({ cycles: Cycles } | { model: Float64Array });

export function recipeFor(series: Float64Array, method: SurrogateMethod, seed: number): Recipe {
  if (method === 'iaaft') {
    return { series, seed, model: withJoinedEnds(series, correlationTimeOf(series)) };
  }
  const cycles = findCycles(series);
  if (!cycles)
    throw new InputError('The series has no regular cycles to shuffle. Use `surrogateMethod: iaaft`.');
  return { series, seed, cycles };
}

export function makeTask(recipe: Recipe): (pair: number) => Float64Array[] {
  const { series, seed } = recipe;
  const makePair =
    'model' in recipe
      ? iaaft(recipe.model, series)
      : (random: () => number) => [0, 1].map(() => shuffleCycles(series, recipe.cycles, random).values);
  return (pair) => makePair(pairSource(seed, pair));
}
