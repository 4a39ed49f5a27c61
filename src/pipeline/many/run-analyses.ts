// Many analyses, of windows or of whole series. Small ones get a thread each, since much of their time is planning.
import { inThreadBackend } from '../../compute/cpu/in-thread.ts';
import type { Compute } from '../../compute/scheduling/schedule.ts';
import { type Items, runTasks } from '../../compute/scheduling/tasks.ts';
import type { Task } from '../../compute/scheduling/tasks-worker.ts';

export type Analyse<Shared, Item, Result> = (compute: Compute, shared: Shared, item: Item) => Promise<Result>;

export interface Analyses<Shared, Item, Result> {
  stage: string;
  analyse: Analyse<Shared, Item, Result>;
  /** A file that calls `serveTask(inOneThread(analyse))`, imported with `?script`. */
  script: string;
  shared: Shared;
  items: Items<Item>;
  /** That of one item, in pairs. */
  work: number;
}

/** In pairs. An analysis this large keeps the whole backend busy by itself, a GPU too. */
const LARGE_WORK = 2e9;

/** The first runs on the caller's backend, and tells how long the rest will take. */
export async function runAnalyses<Shared, Item, Result>(
  compute: Compute,
  { stage, analyse, script, shared, items, work }: Analyses<Shared, Item, Result>,
): Promise<Result[]> {
  const { backend, signal, onProgress } = compute;
  const isSpread = work <= LARGE_WORK && backend.info.name === 'cpu';
  const found: Result[] = [];
  const began = performance.now();
  function report(done: number): void {
    const fraction = done / items.length;
    onProgress?.({ stage, fraction, secondsLeft: ((performance.now() - began) / 1000) * (1 / fraction - 1) });
  }
  while (found.length < (isSpread ? Math.min(1, items.length) : items.length)) {
    signal?.throwIfAborted();
    report(found.push(await analyse({ backend, signal }, shared, items.at(found.length) as Item)));
  }
  const rest = { length: items.length - found.length, at: (index: number) => items.at(found.length + index) };
  const milliseconds = rest.length * (performance.now() - began);
  const others = await runTasks(
    { backend, signal, onProgress: ({ fraction }) => report(found.length + fraction * rest.length) },
    { stage, task: inOneThread(analyse), script, shared, items: rest, milliseconds },
  );
  return [...found, ...others];
}

export function inOneThread<Shared, Item, Result>(
  analyse: Analyse<Shared, Item, Result>,
): Task<Shared, Item, Result> {
  return (shared) => (item) => analyse({ backend: inThreadBackend() }, shared, item);
}
