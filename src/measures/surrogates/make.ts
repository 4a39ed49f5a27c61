import type { Compute } from '../../compute/scheduling/schedule.ts';
import { runTasks } from '../../compute/scheduling/tasks.ts';
import { InputError } from '../../errors.ts';
import { makeTask, recipeFor } from './make-task.ts';
import script from './make-worker.ts?script';
import type { SurrogateMethod } from './types.ts';

/** They are all held at once, since each is a column of the file. */
const MOST_VALUES = 50_000_000;

/** Surrogates of the whole series, for statistics of the user's own. Each holds exactly the series' values. */
export async function makeSurrogates(
  compute: Compute,
  series: Float64Array,
  { method, count, seed }: { method: SurrogateMethod; count: number; seed: number },
): Promise<Float64Array[]> {
  if (count > 1 && count * series.length > MOST_VALUES) {
    const most = Math.max(1, Math.floor(MOST_VALUES / series.length));
    throw new InputError(
      `${count} surrogates of ${series.length} points are too many to write at once. Use \`surrogateCount: ${most}\`, and another \`seed\` for more.`,
    );
  }
  const pairs = await runTasks(compute, {
    stage: 'surrogates to write',
    task: makeTask,
    script,
    shared: recipeFor(series, method, seed),
    items: Array.from({ length: Math.ceil(count / 2) }, (_, pair) => pair),
    milliseconds: count * series.length * (method === 'iaaft' ? 0.004 : 0.00001),
  });
  return pairs.flat().slice(0, count);
}
