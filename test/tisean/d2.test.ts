import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LORENZ_FILE, refusal, runCli, scratchFolders } from '../support/cli.ts';

const newFolder = scratchFolders();
const LINES = readFileSync(LORENZ_FILE, 'utf8').split('\n');
const SHORT = `${LINES.slice(0, 300).join('\n')}\n`;
const EXTENSIONS = ['c2', 'd2', 'h2', 'stat'];

/** Runs in an empty folder, by default on 300 lines of standard input, and gives the files that it wrote. */
async function d2(flags: string, input = SHORT, cwd = newFolder()) {
  const { code, stdout, stderr } = await runCli(['tisean', 'd2', ...flags.split(' ')], { cwd, input });
  expect({ code, stdout }, stderr).toEqual({ code: 0, stdout: '' });
  const files = Object.fromEntries(
    readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'utf8')]),
  );
  return { files, stderr };
}

/** [m − 1][row]: scale and value. */
const blocksOf = (file: string) =>
  file
    .split(/#dim= \d+\n/)
    .slice(1)
    .map((block) =>
      block
        .trim()
        .split('\n')
        .map((row) => row.split(' ').map(Number)),
    );

describe('matches what TISEAN wrote', () => {
  /** A few pairs lie within f32 rounding of a bin's edge. */
  const EDGE_PAIRS = 3;

  test.each([
    ['embedded', '-M1,7 -d18 -t50 -N0', 2892 - 50],
    ['full', '-M3,1 -c1,2,3 -t50 -N0', 3000 - 50],
    ['flags', '-M2,2 -c1,3 -d10 -t20 -E -r0.01 -R0.5 -#30 -x100 -l2500 -N0', 2490 - 20],
  ])('%s: %s', async (name, flags, span) => {
    const { files } = await d2(`${flags} -o ours`, LINES.join('\n'));
    const theirs = (extension: string) =>
      readFileSync(join(dirname(LORENZ_FILE), `${name}.${extension}`), 'utf8');
    const withoutValues = (file: string) => file.replace(/(?<=\d) -?\d\.\d{6}e[-+]\d\d$/gm, ' VALUE');
    for (const extension of EXTENSIONS) {
      expect(withoutValues(files[`ours.${extension}`])).toBe(withoutValues(theirs(extension)));
    }

    const pairs = (span * (span - 1)) / 2;
    const sums = blocksOf(theirs('c2'));
    const errorAt = (m: number, eps: number) =>
      EDGE_PAIRS / pairs / sums[m].find(([size]) => size === eps)[1] + 1e-6;
    const step = Math.log(sums[0][0][0] / sums[0][1][0]);
    const tolerances = {
      c2: (m: number, eps: number, value: number) =>
        value > 0 ? value * errorAt(m, eps) : EDGE_PAIRS / pairs,
      d2: (m: number, eps: number) => (2 * errorAt(m, eps)) / step,
      h2: (m: number, eps: number) => 2 * errorAt(m, eps),
    };
    for (const [extension, tolerance] of Object.entries(tolerances)) {
      const ours = blocksOf(files[`ours.${extension}`]);
      const rows = blocksOf(theirs(extension)).flatMap((block, m) =>
        block.map(([eps, value], row) => ({
          m,
          eps,
          error: Math.abs(ours[m][row][1] - value),
          allowed: tolerance(m, eps, value),
        })),
      );
      expect(rows.length, extension).toBeGreaterThan(50);
      expect(
        rows.filter(({ error, allowed }) => !(error <= allowed && allowed < Infinity)),
        extension,
      ).toEqual([]);
    }
    expect(files['ours.h2'].includes('-0.000000e+00')).toBe(theirs('h2').includes('-0.000000e+00'));
  });
});

test('the defaults are 10 dimensions and 100 scales over three decades, written to stdin.*', async () => {
  const { files, stderr } = await d2('-');
  expect(Object.keys(files)).toEqual(EXTENSIONS.map((extension) => `stdin.${extension}`));
  const blocks = blocksOf(files['stdin.c2']);
  expect(blocks.map((block) => block.length)).toEqual(Array(10).fill(100));
  expect([blocks[0][0], blocks[0][99][0]]).toEqual([[30.5854, 1], 0.0305854]);
  expect(stderr).toBe('Using 300 lines of standard input, column 1.\n');
});

test('values may stand apart, and a bare -o names the files after the input', async () => {
  const cwd = newFolder();
  copyFileSync(LORENZ_FILE, join(cwd, 'run.dat'));
  const apart = await d2('-l 300 -M 2,2 -c 2 -o -d 3 -# 5 run.dat -V 0', '', cwd);
  const attached = await d2('-M2,2 -c2,3 -d3 -#5 -oout -V2');
  expect(blocksOf(apart.files['run.dat.c2'])).toHaveLength(4);
  expect(apart.files['run.dat.c2']).toBe(attached.files['out.c2']);
  expect(apart.stderr).toBe('');
  expect(attached.stderr).toMatch(/^Wrote out.stat\n/);
});

test('-c alone sets the components, -R stops at the range, and an -r above it becomes half of it', async () => {
  const blocks = blocksOf((await d2('-c1,1 -R100 -r50 -#2')).files['stdin.c2']);
  expect(blocks).toHaveLength(20);
  expect(blocks[0].map(([eps]) => eps)).toEqual([30.5854, 15.2927]);
});

test('on whole numbers, pairs exactly one scale apart are counted', async () => {
  const values = LINES.slice(0, 300).map((line) => Math.round(7 * Number.parseFloat(line)));
  const distances = values.flatMap((a, i) => values.slice(0, i).map((b) => Math.abs(a - b)));
  const [block] = blocksOf((await d2('-M1,1 -r1 -R64 -#7', values.join('\n'))).files['stdin.c2']);
  const share = (eps: number) =>
    +(distances.filter((distance) => distance <= eps).length / distances.length).toPrecision(7);
  expect(block).toEqual([64, 32, 16, 8, 4, 2, 1].map((eps) => [eps, share(eps)]));
});

test.each([
  ['-M3', /-M takes two numbers/],
  ['-M9,9', /81 dimensions; the limit is 64/],
  ['-d2.5', /-d takes whole numbers/],
  ['-#1', /-# takes whole numbers from 2 to 4096/],
  ['-r0', /-r takes a length above 0/],
  ['-l', /-l needs a value/],
  ['-c4', /no column 4, only 3/],
  ['-t400', /No pairs are left/],
  ['typo.dat', /no such file or option: typo.dat/],
  ['-o/no/such/folder/out', /Cannot write/],
  ['--threads=0', /--threads must be/],
])('%s is refused, and earlier files are kept', async (flag, message) => {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'stdin.c2'), 'earlier');
  expect(await refusal(['tisean', 'd2', flag], { cwd, input: SHORT })).toMatch(message);
  expect(readFileSync(join(cwd, 'stdin.c2'), 'utf8')).toBe('earlier');
});

test('-h lists every flag', async () => {
  const { code, stdout } = await runCli(['tisean', 'd2', '-h']);
  expect(code).toBe(0);
  expect(
    stdout
      .match(/^ {2}-[^-]/gm)
      ?.join('')
      .replace(/[- ]/g, ''),
  ).toBe('lxdMctRr#NEoVh');
});
