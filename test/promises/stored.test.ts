import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT, runCli, runJson, runResumed, scratchFolders } from '../support/cli.ts';
import { fieldsOf } from './surface.ts';

const scratch = scratchFolders();
const stored = (name: string) => join(ROOT, 'test', 'fixtures', 'stored', name);
const result = JSON.parse(readFileSync(stored('automatic-result.json'), 'utf8'));
const SHARDS = [stored('automatic-shard-1.json'), stored('automatic-shard-2.json')];

/** The count goes on with the τ, M and Theiler window that it began with, whatever would be chosen now. */
function expectStoredCount({ delay, dimension }) {
  const counts = ({ sums }) => sums.curves.map(({ c }) => c);
  expect([delay.tau, dimension.tau]).toEqual([result.delay.tau, result.delay.tau]);
  expect(dimension.theiler).toBe(result.dimension.theiler);
  expect(counts(dimension)).toEqual(counts(result.dimension));
  expect(dimension.d2).toBeGreaterThan(result.dimension.interval[0]);
  expect(dimension.d2).toBeLessThan(result.dimension.interval[1]);
}

describe('a count that was begun with automatic choices, in format version 1', () => {
  it('merges, with every field of the stored result', async () => {
    const merged = await runJson(['merge', ...SHARDS]);
    expectStoredCount(merged);
    expect(fieldsOf(merged)).toEqual(expect.arrayContaining(fieldsOf(result)));
  });

  it('merges into a summary and a report', async () => {
    const report = join(scratch(), 'merged.html');
    const { code, stdout, stderr } = await runCli(['merge', ...SHARDS, '--report', report]);
    expect(code, stderr).toBe(0);
    for (const text of [stdout, readFileSync(report, 'utf8')]) {
      expect(text).toContain(` = ${result.delay.tau}`);
      expect(text).not.toMatch(/undefined|NaN/);
    }
  });

  it.each(['', '# Sampling Rate (Hz):= 100\n'])('resumes, under the header %j', async (header) => {
    const series = join(scratch(), 'series.txt');
    writeFileSync(series, header + readFileSync(stored('coarse.txt'), 'utf8'));
    const checkpoint = join(scratch(), 'checkpoint.json');
    copyFileSync(stored('automatic-checkpoint.json'), checkpoint);
    expectStoredCount(await runResumed(['analyze', series, '--backend', 'cpu', '--checkpoint', checkpoint]));
  });
});

describe('a result in format version 1', () => {
  it('is repeated by its options and its choices', async () => {
    const { analyze } = await import(join(ROOT, 'dist', 'node', 'index.js'));
    const series = readFileSync(stored('coarse.txt'), 'utf8').trim().split('\n').map(Number);
    const { tau, theiler, sums } = result.dimension;
    expectStoredCount(await analyze(series, { ...result.options, tau, theiler, maxDim: sums.curves.length }));
  });

  it("is known as its file's own in a batch's folder, and brought up to date", async () => {
    const cwd = scratch();
    copyFileSync(stored('coarse.txt'), join(cwd, 'coarse.txt'));
    copyFileSync(stored('automatic-result.json'), join(cwd, 'coarse.json'));
    const { rows } = await runJson(['batch', 'coarse.txt', '--out', '.', '--backend', 'cpu'], { cwd });
    expect(rows).toMatchObject([{ status: 'ok', result: 'coarse.json' }]);
  });
});
