import { spawnSync } from 'node:child_process';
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

it('runs every measure from Python, and finds the Hénon map chaotic', async () => {
  // Debian's NumPy serves only Debian's Python, which need not be the first on the PATH.
  const python = ['python3', '/usr/bin/python3'].find(
    (name) => spawnSync(name, ['-c', 'import numpy']).status === 0,
  );
  expect(python, 'a Python with NumPy').toBeDefined();
  const output = await runIn(cwd, [python, example('from_python.py')]);
  const number = (label: string) => Number(new RegExp(`^${label}: (\\S+)`, 'm').exec(output)?.[1]);
  expect(output).toMatch(/^tau: 1\n.*\nd2: 1\.[12]\d* .* converged$/m);
  expect(number('exponent')).toBeCloseTo(0.42, 1);
  expect(output).toMatch(/rejected: True$.*^conclusion: chaos$/ms);
  for (const label of ['forecast error', 'determinism', 'sample entropy', 'radius for a rate of 2%'])
    expect(number(label), label).toBeGreaterThan(0);
});
