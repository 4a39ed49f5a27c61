import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { refusal, runCli, runJson, scratchFolders } from '../support/cli.ts';
import { lorenzText, writeFiles } from './series.ts';

const cwd = scratchFolders()();
const lines = lorenzText(4200).split('\n');
writeFiles(cwd, {
  'whole.txt': lines.join('\n'),
  'gap.txt': lines.with(1500, 'NaN').join('\n'),
  'bad.txt': 'no numbers',
});
const rowsOf = (csv: string) => {
  const [headings, ...rows] = csv
    .trimEnd()
    .split('\n')
    .map((line) => line.replace(/"[^"]*"/g, 'quoted').split(','));
  return rows.map((row) => Object.fromEntries(headings.map((heading, c) => [heading, row[c]])));
};

it('prints a row for each window, placed in the file, and plots them', async () => {
  const args = ['forecast', 'gap.txt', '--window', '1000', '--skip', '200', '--report', 'gap.html'];
  const { code, stdout, stderr } = await runCli(args, { cwd });
  expect(code, stderr).toBe(0);
  const rows = rowsOf(stdout);
  expect(rows.map(({ start }) => start)).toEqual(['200', '1200', '2200', '3200']);
  expect(rows[1]).toMatchObject({
    predictable_for: '',
    reason: 'The window has a gap: sample 1501 is missing.',
  });
  expect(Number(rows[2].predictable_for)).toBeGreaterThan(10);
  expect([...new Set(rows.map(({ tau }) => tau))]).toEqual([expect.stringMatching(/^\d+$/)]);
  const page = readFileSync(join(cwd, 'gap.html'), 'utf8');
  expect(page).toContain('id="windows"');
  expect(page.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|undefined/);
});

it("gives a batch one table, with the released columns first and a row for each file's windows", async () => {
  const args = [
    'batch',
    'whole.txt',
    'bad.txt',
    'gap.txt',
    '--out',
    'out',
    '--measures',
    'forecast',
    '--window',
    '2000',
  ];
  const { code, stdout } = await runCli(args, { cwd });
  expect([code, stdout]).toEqual([2, expect.stringContaining('2 analysed')]);
  const table = readFileSync(join(cwd, 'out', 'summary.csv'), 'utf8');
  expect(table).toMatch(
    /^file,column,status,points,tau,.*,result,error,start,start_time,reason,predictable_for/,
  );
  expect(rowsOf(table).map(({ file, status, start }) => [file, status, start])).toEqual([
    ['whole.txt', 'ok', '0'],
    ['whole.txt', 'ok', '2000'],
    ['bad.txt', 'failed', ''],
    ['gap.txt', 'ok', '0'],
    ['gap.txt', 'ok', '2000'],
  ]);
  expect((await runCli(args, { cwd })).stdout).toContain('2 skipped');
  expect(readFileSync(join(cwd, 'out', 'summary.csv'), 'utf8')).toBe(table);
});

it('counts the filtered series in shards, as in one run', async () => {
  const args = ['dimension', 'whole.txt', '--tau', '18', '--lowpass', '0.05'];
  for (const k of [1, 2])
    writeFiles(cwd, { [`s${k}`]: (await runCli([...args, '--shard', `${k}/2`], { cwd })).stdout });
  const merged = await runJson(['merge', 's1', 's2'], { cwd });
  expect(merged).toEqual(await runJson([...args, '--exact'], { cwd }));
  expect(merged.preparation.filters.lowpass.taps).toBeGreaterThan(1);
});

it('refuses the flag of a measure that will not run', async () => {
  expect(await refusal(['analyze', 'whole.txt', '--horizon', '5'], { cwd })).toContain(
    '--horizon is for forecast',
  );
});
