// Runs the measures that were asked for, on a backend that the caller owns.
import type { Compute } from '../compute/scheduling/schedule.ts';
import { InputError } from '../errors.ts';
import { MEASURES } from '../measures/list.ts';
import type { WatchedCompute } from '../neighbours/pairs/types.ts';
import { compareEveryNth } from './every-nth.ts';
import type { Settings } from './options.ts';
import { prepare } from './prepare.ts';
import type { Analysis, Result } from './result.ts';
import { distinct, runMeasures } from './run-measures.ts';
import { checkedColumns } from './series.ts';
import type { Task, TaskObserver } from './task.ts';

export type { Task };

export async function runTask(compute: Compute, task: Task, observer: TaskObserver = {}): Promise<Analysis> {
  checkColumnCount(task.command, task.columns.length);
  if (task.command === 'delay' && task.settings.window)
    throw new InputError('The delay is chosen once, so it takes no `window`.');
  const run =
    task.settings.window === undefined ? runOnce : (await import('./windows/run-windows.ts')).runWindows;
  const result = await run(compute, task, observer);
  // Taken last, since the CPU may have stood in for a GPU on the way.
  const { info, warnings } = compute.backend;
  return { ...result, backend: { ...info }, warnings: distinct([...result.warnings, ...warnings]) };
}

/** The delay, the embedding and the measures that the settings choose: by default the correlation dimension. */
export function analyzeOn(
  compute: WatchedCompute,
  series: ArrayLike<number>,
  settings: Settings,
): Promise<Result> {
  return runTask(compute, { command: 'analyze', columns: [series], settings }) as Promise<Result>;
}

export function checkColumnCount(command: Task['command'], count: number): void {
  const takers = MEASURES.filter(({ takesSeveralColumns }) => takesSeveralColumns).map(
    ({ name }): string => name,
  );
  if (count <= 1 || takers.includes(command)) return;
  throw new InputError(
    `${command} takes one column, not ${count}. For state vectors, use ${takers.join(' or ')}.`,
  );
}

async function runOnce(compute: Compute, task: Task, observer: TaskObserver): Promise<Analysis> {
  const { command, settings, earlier } = task;
  const prepared =
    task.prepared ?? (await prepare(compute, checkedColumns(task.columns), settings, task.skipped));
  observer.onPrepared?.(prepared);
  observer.onSeries?.(prepared.columns);
  const whole = await runMeasures(compute, { command, prepared, settings, earlier }, observer);
  if (whole.everyNth !== null) return whole;
  return compareEveryNth(prepared.columns[0], whole, (thin, thinSettings) => {
    const thinned = { ...prepared, columns: [thin], noisyColumns: [thin] };
    return runMeasures(compute, { command, prepared: thinned, settings: thinSettings });
  });
}
