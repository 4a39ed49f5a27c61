import type { Values } from '../../options/declare.ts';
import { plainSeries } from '../../series/checks.ts';
import { beginPlainCall } from '../plain-call.ts';
import { SEED } from '../shared-options.ts';
import { makeTask, recipeFor } from './make-task.ts';
import { SURROGATE_OPTIONS } from './measure.ts';

const OPTIONS = { seed: SEED, surrogateMethod: SURROGATE_OPTIONS.surrogateMethod };

/**
 * The series' own values in a new order, which keeps their spectrum or, with `surrogateMethod: 'cycle'`, their cycles.
 * Each `seed` gives another.
 *
 * @example
 * const underNull = seeds.map((seed) => sampleEntropy(surrogate(epoch, { seed })));
 */
export function surrogate(x: ArrayLike<number>, options: Values<typeof OPTIONS> = {}): Float64Array {
  beginPlainCall(OPTIONS, options);
  const series = plainSeries(x);
  if (series.every((value) => value === series[0])) return series.slice();
  return makeTask(recipeFor(series, options.surrogateMethod ?? 'iaaft', options.seed ?? 1))(0)[0];
}
