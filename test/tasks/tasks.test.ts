import { afterEach, expect, test, vi } from 'vitest';
import { platform } from '#platform';
import { runTasks } from '../../src/compute/scheduling/tasks.ts';
import { InputError } from '../../src/errors.ts';
import { trialTask } from './task.ts';
import script from './worker.ts?script';

afterEach(() => vi.restoreAllMocks());

const values = (count) => Array.from({ length: count }, (_, value) => ({ value }));
const run = (backend, items, milliseconds, controls = {}) =>
  runTasks(
    { backend, ...controls },
    { stage: 'Trying', task: trialTask, script, shared: 3, items, milliseconds },
  );

test.each([
  ['a small job', { lanes: 4 }, 10, 0],
  ['short items, which the caller shares', { lanes: 3 }, 500, 2],
  ['short items on one thread', { lanes: 1 }, 500, 0],
  ['long items, beside a GPU', { lanes: 8, threads: 2 }, 5000, 2],
  ['long items, inside a worker', { lanes: 1, threads: 0 }, 5000, 0],
])(
  'results come in order, from the right number of workers: %s',
  async (_, backend, milliseconds, workers) => {
    const start = vi.spyOn(platform, 'startWorker');
    const fractions = [];
    const results = await run(backend, values(10), milliseconds, {
      onProgress: ({ fraction }) => fractions.push(fraction),
    });
    expect(results).toEqual(values(10).map(({ value }) => 3 * value));
    expect(fractions).toEqual(values(10).map(({ value }) => (value + 1) / 10));
    expect(start).toHaveBeenCalledTimes(workers);
  },
);

test('a worker takes its share of short items', async () => {
  const controller = new AbortController();
  const items = values(10_000).map((item) => ({ ...item, milliseconds: 2 }));
  let inline = 0;
  const task = (factor) => (item) => {
    inline++;
    return trialTask(factor)(item);
  };
  const onProgress = ({ fraction }) =>
    Math.round(fraction * items.length) > inline && controller.abort('shared');
  const compute = { backend: { lanes: 2 }, signal: controller.signal, onProgress };
  const job = { stage: 'Trying', task, script, shared: 1, items, milliseconds: 20_000 };
  await expect(runTasks(compute, job)).rejects.toBe('shared');
});

test('cancelling stops an item that would never end', async () => {
  const controller = new AbortController();
  const controls = { signal: controller.signal, onProgress: () => controller.abort('enough') };
  const items = [{ value: 1 }, { value: 2, milliseconds: Infinity }];
  await expect(run({ lanes: 1 }, items, 5000, controls)).rejects.toBe('enough');
});

test.each([10, 5000])(
  'errors reach the caller, and an InputError stays one (%d ms)',
  async (milliseconds) => {
    await expect(run({ lanes: 2 }, [{ fault: 'input' }], milliseconds)).rejects.toBeInstanceOf(InputError);
    await expect(run({ lanes: 2 }, [{ fault: 'bug' }], milliseconds)).rejects.toThrow('A bug.');
  },
);
