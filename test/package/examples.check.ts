import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { lorenzText, writeFiles } from '../cli/series.ts';
import { scratchFolders } from '../support/cli.ts';
import { install, pack, runIn } from './install.ts';

const newFolder = scratchFolders();
const cwd = newFolder();
const example = (name: string) => join('node_modules', 'taucurve', 'examples', name);
const SERIES = "Tom's run $1.txt";
let single: string;

beforeAll(async () => {
  await install(cwd, await pack(newFolder()));
  writeFiles(cwd, { [SERIES]: lorenzText(5000) });
  single = await runIn(cwd, ['taucurve', 'analyze', SERIES, '--exact']);
});

it("gives a single run's result through GNU parallel", async () => {
  expect(await runIn(cwd, ['sh', example('gnu-parallel.sh'), SERIES])).toBe(single);
});

it("gives a single run's result through the tasks of a job array", async () => {
  for (const task of ['2', '1']) {
    await runIn(cwd, ['bash', example('slurm-array.sh'), '2', 'shards', SERIES], {
      SLURM_ARRAY_TASK_ID: task,
    });
  }
  expect(await runIn(cwd, ['sh', '-c', 'taucurve merge shards/shard-*.json'])).toBe(single);
});

it("finds the Hénon map's dimension from Python", async () => {
  const output = await runIn(cwd, ['python3', example('from_python.py')]);
  expect(output).toMatch(/^tau: 1\nd2: 1\.[12]\d* .* converged$/m);
});
