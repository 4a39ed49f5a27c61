// What version 0.2.0 wrote. Numbers that have a definition are held, and verdicts are not.
import { copyFileSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT, runCli, runJson, runResumed, scratchFolders } from '../support/cli.ts';
import { fieldsOf, headingsOf } from './surface.ts';

const scratch = scratchFolders();
const SERIES = join(ROOT, 'test', 'fixtures', 'stored', 'coarse.txt');
const stored = (name: string) => join(SERIES, '..', '0.2.0', name);
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const series = readFileSync(SERIES, 'utf8').trim().split('\n').map(Number);
const library = await import(join(ROOT, 'dist', 'node', 'index.js'));
const SHARDS = [stored('filtered-shard-1.json'), stored('filtered-shard-2.json')];

/** Sums may be taken in another order, so fractions need only agree to nine places. */
function numbersOf(value) {
  if (typeof value === 'number') return Number.isInteger(value) ? value : expect.closeTo(value, 9);
  if (Array.isArray(value)) return value.map(numbersOf);
  if (value === null || typeof value !== 'object') return value;
  const kept = Object.entries(value).filter(([key]) => key !== 'reason');
  return Object.fromEntries(kept.map(([key, item]) => [key, numbersOf(item)]));
}

function countOf({ dimension: { tau, theiler, sums } }) {
  return { tau, theiler, eps: sums.eps, pairs: sums.pairs, c: sums.curves.map(({ c }) => c) };
}

/** The library's results lack what the command adds. */
function libraryFieldsOf({ input: _input, program: _program, ...result }) {
  return fieldsOf(result);
}

describe('shards of a filtered series', () => {
  const result = readJson(stored('filtered-result.json'));

  it('merge into the stored count, with every field', async () => {
    const merged = await runJson(['merge', ...SHARDS]);
    expect(countOf(merged)).toEqual(countOf(result));
    expect(merged).toMatchObject({
      input: result.input,
      options: result.options,
      preparation: result.preparation,
    });
    expect(fieldsOf(merged)).toEqual(expect.arrayContaining(fieldsOf(result)));
  });

  it('merge into a summary and a report', async () => {
    const report = join(scratch(), 'merged.html');
    const { code, stdout, stderr } = await runCli(['merge', ...SHARDS, '--report', report]);
    expect(code, stderr).toBe(0);
    for (const text of [stdout, readFileSync(report, 'utf8')]) {
      expect(text).toContain(` = ${result.delay.tau}`);
      expect(text).not.toMatch(/undefined|NaN/);
    }
  });
});

it.each([
  ['filtered', '--detrend --lowpass 4'],
  ['denoised', '--denoise --tau 2 --max-dim 3 --theiler 20 --eps-min 0.25 --eps-max 16 --eps-count 19'],
])('a half-done checkpoint of a %s series resumes', async (name, flags) => {
  const checkpoint = join(scratch(), 'checkpoint.json');
  copyFileSync(stored(`${name}-checkpoint.json`), checkpoint);
  const args = `--backend cpu --dt 0.08 ${flags}`.split(' ');
  const resumed = await runResumed(['analyze', SERIES, ...args, '--checkpoint', checkpoint]);
  expect(countOf(resumed)).toEqual(countOf(readJson(stored(`${name}-result.json`))));
});

describe('a result is repeated by its options and its choices', () => {
  it('with every measure', async () => {
    const result = readJson(stored('all.json'));
    const { tau, dimension: dim, theiler } = result.recurrence;
    const repeated = await library.analyze(series, result.options);
    expect(repeated.options).toEqual(result.options);
    expect(fieldsOf(repeated)).toEqual(expect.arrayContaining(libraryFieldsOf(result)));
    expect(repeated.entropy).toMatchObject(numbersOf(result.entropy));

    const { recurrence } = await library.analyzeRecurrence(series, {
      tau,
      dim,
      theiler,
      eps: result.recurrence.eps,
    });
    expect(recurrence).toMatchObject(numbersOf({ ...result.recurrence, targetRate: null }));

    const count = countOf(result);
    const choices = { tau: count.tau, theiler: count.theiler, maxDim: count.c.length };
    expect(countOf(await library.analyzeDimension(series, { ...choices, exact: true }))).toEqual(count);
  });

  it('with windows', async () => {
    const result = readJson(stored('windows.json'));
    const { tau, dimension: dim, theiler } = result.windows[0].recurrence;
    const { windows } = await library.analyze(series, { ...result.options, tau, dim, theiler });
    expect(windows).toMatchObject(
      result.windows.map(({ start, length, time, recurrence, entropy }) =>
        numbersOf({ start, length, time, recurrence, entropy }),
      ),
    );
  });
});

it("a batch's folder is known, and keeps its names, its columns and its numbers", async () => {
  const cwd = scratch();
  copyFileSync(SERIES, join(cwd, 'coarse.txt'));
  cpSync(stored('batch'), join(cwd, 'out'), { recursive: true });
  const flags = '--backend cpu --dt 0.08 --measures recurrence,entropy --tau 2 --dim 3 --theiler 20 --eps 2';
  const { rows } = await runJson(['batch', 'coarse.txt', '--out', 'out', ...flags.split(' ')], { cwd });
  const { recurrence, entropy } = readJson(stored('batch/coarse.json'));
  expect(rows).toMatchObject([
    numbersOf({
      status: 'ok',
      result: 'coarse.json',
      determinism: recurrence.determinism,
      sample_entropy: entropy.sample,
    }),
  ]);
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['coarse.json', 'summary.csv']);
  expect(readJson(join(cwd, 'out', 'coarse.json'))).toMatchObject(numbersOf({ recurrence, entropy }));
  const headings = (folder: string) => headingsOf(readFileSync(join(folder, 'summary.csv'), 'utf8'));
  expect(headings(join(cwd, 'out'))).toEqual(expect.arrayContaining(headings(stored('batch'))));
});
