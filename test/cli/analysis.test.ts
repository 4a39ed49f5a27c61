import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { profilePlot } from '../../src/cli/analysis/profile-plot.ts';
import { flagSpelling } from '../../src/cli/spelling.ts';
import { analyze, readSeries } from '../../src/index.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { respelled } from '../../src/pipeline/respell.ts';
import { LORENZ_FILE, refusal, runCli, runJson, scratchFolders } from '../support/cli.ts';
import { lorenzText, writeFiles } from './series.ts';

const newFolder = scratchFolders();

describe('analyze', () => {
  it("prints the library's result", async () => {
    const {
      input,
      program: _program,
      ...printed
    } = await runJson(['analyze', LORENZ_FILE, '--backend', 'cpu']);
    const { columns, warnings } = await readSeries(readFileSync(LORENZ_FILE), { name: LORENZ_FILE });
    const { input: counted, ...expected } = await analyze(columns[0], { backend: 'cpu' });
    expect(printed).toEqual(
      respelled({ ...expected, warnings: [...warnings, ...expected.warnings] }, flagSpelling),
    );
    expect(input).toMatchObject({ ...counted, file: LORENZ_FILE });
  });

  it('sums it up in a few lines, under a plot', async () => {
    const args = ['analyze', '--system', 'lorenz', '--length', '10000', '--every', '2'];
    const [{ delay, dimension }, { stdout }] = await Promise.all([runJson(args), runCli(args)]);
    expect(stdout).toContain(`τ = ${delay.tau} (${delay.tau / 100} in time units`);
    expect(stdout).toContain(`d₂ = ${dimension.d2.toFixed(2)}`);
    expect(stdout).toMatch(/━▲━/);
    expect(stdout).toContain('one point in 2');
    expect(stdout).toMatch(/^Series/m);
    const [measures, conclusion] = stdout.slice(stdout.search(/^Series/m)).split(/^Conclusion/m);
    expect(measures.split('\n').length).toBeLessThan(25);
    expect(conclusion.split('\n').length).toBeLessThan(10);
    expect(Math.max(...stdout.split('\n').map((line) => line.length))).toBeLessThan(80);
  });

  it('finishes with 0 and gives the reason when there is no dimension', async () => {
    const input = Array.from({ length: 2000 }, uniformSource(1)).join('\n');
    const { code, stdout } = await runCli(['analyze', '-'], { input });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^standard input/);
    expect(stdout).toMatch(/^Dimension +none: [a-z-]+\n +[A-Za-z]/m);
    expect(stdout).not.toMatch(/null|NaN|undefined/);
  });

  it('passes every flag on, and records it', async () => {
    const flags =
      '--tau 17 --max-tau 40 --raw --every 2 --max-dim 5 --theiler 30 --norm euclidean --eps-min 0.1 ' +
      '--eps-max 30 --eps-count 40 --region -0.5,1.5 --refine --exact --seed 7 --dt 0.5 --threads 1';
    const { options, delay, dimension } = await runJson(['analyze', LORENZ_FILE, ...flags.split(' ')]);
    expect(options).toEqual({
      ...{ tau: 17, maxTau: 40, raw: true, every: 2, maxDim: 5, theiler: 30, norm: 'euclidean', epsMin: 0.1 },
      ...{ epsMax: 30, epsCount: 40, region: [-0.5, 1.5], refine: true, exact: true, seed: 7, dt: 0.5 },
    });
    expect(delay).toMatchObject({ tau: 17, time: 8.5 });
    expect(dimension.sums.curves).toHaveLength(5);
  });

  it('writes a report, but never over its input or into a missing folder', async () => {
    const cwd = newFolder();
    const text = lorenzText(1000);
    writeFiles(cwd, { 'run.txt': text });
    expect((await runCli(['analyze', 'run.txt', '--report', 'run.html'], { cwd })).code).toBe(0);
    expect(readFileSync(join(cwd, 'run.html'), 'utf8')).toContain('<svg');
    expect(await refusal(['analyze', 'run.txt', '--report', './run.txt'], { cwd })).toContain('overwrite');
    expect(await refusal(['analyze', 'run.txt', '--report', 'no/run.html'], { cwd })).toContain(
      'no/run.html',
    );
    expect(readFileSync(join(cwd, 'run.txt'), 'utf8')).toBe(text);
    expect(existsSync(join(cwd, 'no'))).toBe(false);
  });

  it.each([
    ['', [], /empty|no (data|numbers|values)/],
    ['5\n'.repeat(100), [], /constant/],
    ['0.3\n1.7\n0.2\n', [], /too short/],
    [lorenzText(100, 0, 'x,y,z'), ['--columns', 'x,y'], /one column, not 2.*dimension/],
    [lorenzText(100), ['--tau', '90', '--max-dim', '7'], /τ = 90|--tau/],
  ])('refuses bad input %#', async (input, flags, cause) => {
    expect(await refusal(['analyze', '-', ...flags], { input })).toMatch(cause);
  });
});

describe('delay', () => {
  it("says what was read, and passes on the reader's warnings", async () => {
    const cwd = newFolder();
    writeFiles(cwd, {
      'run.csv': lorenzText(2000, 0, 'x,y,z').replace(/(?<=^(.*\n){500}).*/, 'nan,nan,nan'),
    });
    const flags = '--column y --skip 100 --length 1500 --missing interpolate --json';
    const { stdout, stderr } = await runCli(['delay', 'run.csv', ...flags.split(' ')], { cwd });
    const result = JSON.parse(stdout);
    expect(result.input).toMatchObject({
      file: 'run.csv',
      columns: [{ number: 2, name: 'y' }],
      skip: 100,
      points: 1500,
      options: { missing: 'interpolate' },
    });
    expect(result).not.toHaveProperty('dimension');
    expect(result.warnings[0].message).toMatch(/interpolat/i);
    expect(stderr).toContain(`warning: ${result.warnings[0].message}`);
  });
});

it('gives the stretch that the reader chose', async () => {
  const input = `${lorenzText(100)}NaN\n${lorenzText(500, 1)}`;
  const result = await runJson(['delay', '-', '--missing', 'longest'], { input });
  expect(result.input).toMatchObject({ file: '-', skip: 101, points: 500 });
});

describe('dimension', () => {
  it('takes --columns as state vectors', async () => {
    const result = await runJson(['dimension', LORENZ_FILE, '--columns', '1,2,3', '--theiler', '50']);
    expect(result).not.toHaveProperty('delay');
    expect(result.dimension).toMatchObject({ tau: null, theiler: 50, sums: { vectors: 3000 } });
    expect(result.dimension.sums.curves).toHaveLength(3);
  });
});

describe('the plot', () => {
  const profile = { tau: null, range: null, depth: null, minima: [] };

  it('puts the mark under the lowest bar', () => {
    const values = Array.from({ length: 40 }, (_, i) => 1 + Math.abs(i + 1 - 15));
    const rows = profilePlot({ ...profile, values, range: [14, 16] }, 15, 40);
    expect(rows.at(-2)?.indexOf('━▲━')).toBe(13);
    expect(rows.at(-3)?.indexOf('▁')).toBe(14);
  });

  it('fits any profile into its width', () => {
    const values = fc.array(fc.double({ min: 0, max: 1e200, noNaN: true }), { maxLength: 300, size: 'max' });
    const taus = fc.option(fc.integer({ min: 1, max: 400 }));
    const fits = fc.property(values, taus, fc.integer({ min: 28, max: 68 }), (values, tau, width) => {
      const rows = profilePlot({ ...profile, values }, tau, width);
      expect(rows.length > 0).toBe(values.length > 1);
      expect(rows.filter((row) => row.length > width)).toEqual([]);
    });
    fc.assert(fits, { seed: 1 });
  });
});
