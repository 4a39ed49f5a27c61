import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LORENZ_FILE, refusal, runCli, runJson, scratchFolders } from '../support/cli.ts';

const newFolder = scratchFolders();
const input = 'a,b\n1.5,9\n0.30000000000000004,7\n4,8\n-1e-7,2\n5,6\n';

test('prints each vector, oldest value first, with every digit', async () => {
  const { stdout } = await runCli(['embed', '-', '--tau', '2', '--dim', '2'], { input });
  expect(stdout).toBe('1.5 4\n0.30000000000000004 -1e-7\n4 5\n');
});

test('several columns come lag by lag, and a .csv file gets commas', async () => {
  const out = join(newFolder(), 'vectors.csv');
  await runCli(['embed', '-', '--columns', 'b,a', '--tau', '4', '--dim', '3', '--out', out], { input });
  expect(readFileSync(out, 'utf8')).toBe('9,1.5,6\n');
});

test('by default it takes the delay and dimension that analyze finds', async () => {
  const { delay, embedding } = await runJson(['analyze', LORENZ_FILE]);
  const { stdout, stderr } = await runCli(['embed', LORENZ_FILE]);
  const rows = stdout.trim().split('\n');
  expect(stderr).toContain(`--tau ${delay.tau} --dim ${embedding.dimension}`);
  expect([rows.length, rows[0].split(' ').length]).toEqual([
    3000 - (embedding.dimension - 1) * delay.tau,
    embedding.dimension,
  ]);
});

test.each([
  ['--tau 3 --dim 3', /5 points are too few/],
  ['--tau 0 --dim 3', /--tau must be/],
  ['--tau 1 --dim 65', /--dim must be/],
  ['--columns a,b', /both --tau and --dim/],
])('%s is refused', async (flags, message) => {
  expect(await refusal(['embed', '-', ...flags.split(' ')], { input })).toMatch(message);
});
