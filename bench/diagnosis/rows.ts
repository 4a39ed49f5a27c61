// The statistics of generated recordings, worked out on all cores.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeAtomic } from '../../src/cli/write-atomic.ts';
import { cpuBackend } from '../../src/compute/cpu/backend.ts';
import { runTasks } from '../../src/compute/scheduling/tasks.ts';
import { SEEDS } from './families/draw.ts';
import { type Row, rowTask } from './row-task.ts';
import script from './row-worker.ts?script';

const MILLISECONDS_A_SEED = 120;

/** Those of the fit. They are kept for as long as the code that makes them stays the same. */
export async function fitRows(): Promise<Row[]> {
  const path = join(
    '.cache',
    `diagnosis-${createHash('sha256').update(`${SEEDS} ${script}`).digest('hex').slice(0, 16)}.json`,
  );
  if (existsSync(path)) return JSON.parse(await readFile(path, 'utf8'));
  console.error(`Drawing ${SEEDS} systems, into ${path}.`);
  const rows = await drawRows(0, SEEDS);
  await writeAtomic(path, JSON.stringify(rows));
  return rows;
}

/** Of the systems with the seeds first ≤ s < end. */
export async function drawRows(first: number, end: number): Promise<Row[]> {
  const backend = cpuBackend();
  const onProgress = ({ fraction }: { fraction: number }): void => {
    if (process.stderr.isTTY) process.stderr.write(`${Math.floor(100 * fraction)}% of the systems drawn\r`);
  };
  const items = Array.from({ length: end - first }, (_, i) => first + i);
  const job = {
    stage: 'drawing',
    task: rowTask,
    script,
    shared: null,
    items,
    milliseconds: MILLISECONDS_A_SEED * items.length,
  };
  return (await runTasks({ backend, onProgress }, job).finally(() => backend.close())).flat();
}
