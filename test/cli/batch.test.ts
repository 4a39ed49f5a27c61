import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Gate } from '../../src/cli/batch/gate.ts';
import { refusal, runCli, runJson, scratchFolders } from '../support/cli.ts';
import { lorenzText, writeFiles, writeRuns } from './series.ts';

const newFolder = scratchFolders();
const POINTS = 800;

function workplace() {
  const cwd = newFolder();
  const read = (name: string) => readFileSync(join(cwd, 'out', name), 'utf8');
  return {
    cwd,
    read,
    result: (name: string) => JSON.parse(read(name)),
    listing: () => readdirSync(join(cwd, 'out')).sort(),
    batch: (...args: string[]) => runCli(['batch', ...args, '--out', 'out'], { cwd }),
  };
}

describe('batch', () => {
  it('writes what analyze prints, a report and a row for each file', async () => {
    const { cwd, batch, listing, read, result } = workplace();
    const { code, stdout } = await batch(...writeRuns(cwd, 2, 3000), '--report', '--dt', '0.01', '--json');
    expect(code).toBe(0);
    expect(listing()).toEqual(['run1.html', 'run1.json', 'run2.html', 'run2.json', 'summary.csv']);
    const alone = await runJson(['analyze', 'run2.txt', '--dt', '0.01'], { cwd });
    expect(result('run2.json')).toEqual(alone);
    const { rows } = JSON.parse(stdout);
    expect(rows[1]).toMatchObject({ file: 'run2.txt', tau: alone.delay.tau, d2: alone.dimension.d2 });
    const lines = [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `${cells.join(',')}\n`);
    expect(read('summary.csv')).toBe(lines.join(''));
  });

  it('takes a folder, and a pattern that the shell did not expand', async () => {
    const { cwd, batch } = workplace();
    const files = writeRuns(cwd, 2, POINTS);
    for (const input of ['run*.txt', '.']) {
      expect(JSON.parse((await batch(input, '--json')).stdout).rows.map(({ file }) => file)).toEqual(files);
    }
  });

  it('ends the table with the conclusion, and drops the warning of a trend that was removed', async () => {
    const { cwd, batch, read } = workplace();
    const drifting = Array.from({ length: POINTS }, (_, t) => `${Math.sin(t / 5) + t / 100}\n`).join('');
    const files = writeFiles(cwd, { 'drift.txt': drifting });
    await batch(...files, '--measures', 'entropy');
    expect(read('summary.csv')).toMatch(
      /,conclusion,dynamics,dynamics_probability,chaos_probability\n.*\btrend\b.*,[a-z-]+,[a-z-]+,[^,]*,[^,]*\n$/,
    );
    await batch(...files, '--measures', 'entropy', '--detrend');
    expect(read('summary.csv')).toMatch(/^drift\.txt,.*,ok,/m);
    expect(read('summary.csv')).not.toMatch(/\btrend\b/);
  });

  it('loses nothing while a spreadsheet holds summary.csv', async () => {
    const { cwd, read } = workplace();
    const holder = `
      const fs = require('node:fs/promises');
      const { rename } = fs;
      const held = Object.assign(new Error('held'), { code: 'EPERM' });
      fs.rename = (from, to) => (to.endsWith('summary.csv') ? Promise.reject(held) : rename(from, to));
      require('node:timers/promises').setTimeout = async () => {};
      require('node:module').syncBuiltinESMExports();`;
    writeFiles(cwd, { 'hold.cjs': holder, 'out/summary.csv': 'open' });
    const env = { NODE_OPTIONS: '--require ./hold.cjs' };
    const { code, stdout, stderr } = await runCli(['batch', ...writeRuns(cwd, 1, POINTS), '--out', 'out'], {
      cwd,
      env,
    });
    expect({ code, old: read('summary.csv') }).toEqual({ code: 2, old: 'open' });
    for (const text of [stdout, stderr]) expect(text).toContain('summary-new.csv');
    expect(read('summary-new.csv')).toMatch(/^run1\.txt,.*,ok,/m);
  });

  it('lets a bad file fail alone, and says so in its exit status', async () => {
    const { cwd, batch, listing } = workplace();
    const files = writeFiles(cwd, { 'short.txt': lorenzText(5), 'good.txt': lorenzText(POINTS) });
    const { code, stdout, stderr } = await batch('absent.txt', ...files, '--json');
    expect(code).toBe(2);
    expect(JSON.parse(stdout).rows).toMatchObject([
      { file: 'absent.txt', status: 'failed', error: expect.stringContaining('no such file') },
      { file: 'short.txt', status: 'failed', error: expect.stringContaining('too short'), result: null },
      { file: 'good.txt', status: 'ok', error: null, result: 'good.json' },
    ]);
    expect(stderr).toMatch(/^error: .*short\.txt/m);
    expect(listing()).toEqual(['good.json', 'summary.csv']);
  });

  it('keeps files of the same name apart, in one run or in several', async () => {
    const { cwd, batch, listing, result } = workplace();
    const names = ['a/run.txt', 'b/run.txt', 'b/RUN.csv', 'c/run.txt', 'd/run.txt'];
    writeFiles(cwd, Object.fromEntries(names.map((name, i) => [name, lorenzText(POINTS, i)])));
    await batch(...names.slice(0, 3));
    await batch(names[3]);
    await batch(names[4]);
    const results = listing().filter((name) => name.endsWith('.json'));
    expect(results.map((name) => result(name).input.file).sort()).toEqual(names.toSorted());
    expect((await batch(...names.toReversed())).stdout).toContain('5 skipped');
  });

  it("overwrites neither an input nor someone else's JSON", async () => {
    const { cwd, batch, read } = workplace();
    const array = `[${lorenzText(POINTS).trim().replaceAll('\n', ',')}]`;
    const files = { 'out/a.json': array, 'b.txt': lorenzText(POINTS), 'out/b.json': '{"gain":3}' };
    writeFiles(cwd, files);
    expect((await batch('out/a.json', 'b.txt')).stdout).toContain('2 analysed');
    expect([read('a.json'), read('b.json')]).toEqual([array, '{"gain":3}']);
    expect(await refusal(['batch', 'out/summary.csv', '--out', 'out'], { cwd })).toContain('overwritten');
  });

  it('analyses each column, whatever it is called', async () => {
    const { cwd, batch, listing, read, result } = workplace();
    const text = lorenzText(POINTS, 0, '=1+1,../v,../v').replaceAll('\n', ',7\n').replace(',7', ',dead');
    writeFiles(cwd, { '@rec.csv': text });
    expect((await batch('@rec.csv', '--each-column')).code).toBe(2);
    expect(listing()).toEqual(['@rec.1-1-1.json', '@rec.2-v.json', '@rec.3-v.json', 'summary.csv']);
    expect(result('@rec.3-v.json').input.columns).toEqual([{ number: 3, name: '../v' }]);
    const [, first, , , last] = read('summary.csv').split('\n');
    expect(first).toMatch(/^'@rec\.csv,'=1\+1,ok,/);
    expect(last).toMatch(/,dead,failed,.*constant/);
    expect((await batch('@rec.csv', '--each-column', '--columns', '2,3')).stdout).toContain('2 skipped');
  });

  it('redoes only what changed, was damaged or was asked for differently', async () => {
    const { cwd, batch, listing, read, result } = workplace();
    const files = writeRuns(cwd, 4, POINTS);
    await batch(...files);
    const summary = read('summary.csv');
    const written = () => statSync(join(cwd, 'out', 'run1.json')).mtimeMs;
    const first = written();
    expect((await batch(...files, '--threads', '1')).stdout).toMatch(/^0 analysed .* 4 skipped/);
    expect(read('summary.csv')).toBe(summary);

    writeFiles(cwd, { 'run2.txt': lorenzText(POINTS + 1), 'out/run3.json': '{"vers', 'run4.txt': 'spoilt' });
    expect((await batch(...files, '--report')).stdout).toMatch(/^2 analysed .* 1 skipped .* 1 failed/);
    expect(written()).toBe(first);
    expect(result('run2.json').input.points).toBe(POINTS + 1);
    expect(result('run3.json').input.points).toBe(POINTS);
    expect(listing()).toEqual(expect.arrayContaining(['run1.html', 'run4.json.old']));
    expect(listing()).not.toContain('run4.json');

    const report = read('run1.html');
    expect((await batch('run1.txt', '--tau', '9')).stdout).toMatch(/^1 analysed/);
    expect(result('run1.json').delay.tau).toBe(9);
    expect(read('run1.html')).not.toBe(report);
  });

  it('splits by files, and shards that share a folder end with one summary', async () => {
    const { cwd, batch, read } = workplace();
    const files = writeRuns(cwd, 5, POINTS);
    const orders = [files, files.toReversed(), files];
    const shards = await Promise.all(orders.map((order, i) => batch(...order, '--shard', `${i + 1}/3`)));
    expect(shards.map(({ stdout }) => Number.parseInt(stdout, 10))).toEqual([2, 2, 1]);
    const joined = read('summary.csv');
    expect((await batch(...files)).stdout).toContain('5 skipped');
    expect(read('summary.csv')).toBe(joined);
  });

  it.each([
    [['a.txt'], '--out'],
    [['-', '--out', 'out'], 'standard input'],
    [['a.txt', '--out', 'a.txt'], 'must be a folder'],
    [['a.txt', '--out', 'out', '--columns', '1,2'], '--each-column'],
    [['a.txt', '--out', 'out', '--max-dim', '0'], '--max-dim'],
  ])('refuses %j before it writes anything', async (args, cause) => {
    const cwd = newFolder();
    writeFiles(cwd, { 'a.txt': lorenzText(POINTS) });
    expect(await refusal(['batch', ...args], { cwd })).toContain(cause);
    expect(readdirSync(cwd)).toEqual(['a.txt']);
  });
});

it('runs light tasks side by side, and a heavy one alone', async () => {
  const gate = new Gate(3, 10);
  const alongside: number[] = [];
  let running = 0;
  for (const weight of [1, 1, 1, 1, 50, 6, 6]) {
    await gate.admit(weight, async () => {
      alongside.push(running++);
      await new Promise(setImmediate);
      running--;
    });
  }
  await gate.drain();
  expect(alongside).toEqual([0, 1, 2, 2, 0, 0, 0]);
});
