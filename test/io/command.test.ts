import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { MAX_BYTES } from '../../src/io/limits.ts';
import { refusal, runCli, runJson, scratchFolders } from '../support/cli.ts';
import { lorenzEdf } from './instrument-writers.ts';
import { EACH_FORMAT, EIGHTHS, FIXTURES } from './samples.ts';
import { comma, lines, read, X } from './support.ts';

const newFolder = scratchFolders();
/** With one component, the vectors are the series as it was read. */
const echo = (input: string | Uint8Array, ...flags: string[]) =>
  runCli(['embed', ...flags, '--tau', '1', '--dim', '1'], { input });

test.each(Object.entries(EACH_FORMAT))(
  'the built command loads what it needs for %s',
  async (_format, file) => {
    expect(await echo(file, '-')).toMatchObject({ code: 0, stdout: lines((t) => EIGHTHS[t]) });
  },
);

test.each(['r212.hea', 'r212.dat', 'r212'])('a WFDB record is found by %s', async (name) => {
  expect(await echo('', join(FIXTURES, name))).toMatchObject({ code: 0, stdout: lines((t) => EIGHTHS[t]) });
});

test('an EDF file gives the result of the same values in text, with --sample-rate', async () => {
  const { columns } = await read(lorenzEdf());
  const [edf, text] = await Promise.all([
    runJson(['delay', '-'], { input: lorenzEdf() }),
    runJson(['delay', '-', '--sample-rate', '100'], { input: `${columns[0].join('\n')}\n` }),
  ]);
  expect(edf.delay).toEqual(text.delay);
  expect([edf.input.dtSource, text.input.dtSource.kind]).toEqual([
    { kind: 'header', description: 'the EDF header' },
    'option',
  ]);
  expect(edf.delay.time).toBeCloseTo(edf.delay.tau / 100, 12);
});

test('a laboratory file gives the result of a clean one, with the column named and τ in time units', async () => {
  const lab = `Messung 7\r\n\r\nZeit;Spannung\r\ns;µV\r\n${lines((t) => `${comma(t / 4)};${comma(X[t])}\r`)}`;
  const clean = await runJson(['delay', '-'], { input: lines((t) => X[t]) });
  const { stdout, stderr } = await runCli(['delay', '-', '--json'], {
    input: gzipSync(Buffer.from(lab, 'latin1')),
  });
  expect(JSON.parse(stdout).delay).toEqual({ ...clean.delay, time: clean.delay.tau / 4 });
  expect(stderr).toMatch(/Took column 2 \("Spannung"\)/);
});

test('the flags reach the reader', async () => {
  const flags =
    '- --skip-lines 1 --header --delimiter semicolon --decimal comma --column 9 --skip 1 --length 3';
  const input = '5;5\n8;9\n0;7\n0;1.000,5\n0;-99\n0;2,5\n0;7\n';
  const { stdout } = await echo(
    input,
    ...flags.split(' '),
    '--missing-value=-99',
    '--missing',
    'interpolate',
  );
  expect(stdout).toBe('1000.5\n501.5\n2.5\n');
});

test('--system takes a column and a stretch', async () => {
  const generated = (await runCli(['generate', 'lorenz', '--length', '5'])).stdout;
  const expected = await echo(generated, '-', '--column', '3', '--skip', '2');
  expect(expected.stdout).toMatch(/^(\S+\n){3}$/);
  expect((await echo('', '--system', 'lorenz', '--column', 'z', '--skip', '2', '--length', '3')).stdout).toBe(
    expected.stdout,
  );
});

test('what cannot be opened is refused by name', async () => {
  const folder = newFolder();
  const huge = join(folder, 'huge.txt');
  writeFileSync(huge, '');
  truncateSync(huge, MAX_BYTES + 1);
  expect(await refusal(['delay', huge])).toMatch(/huge.txt: the file is over the limit/);
  expect(await refusal(['delay', 'a`b`.csv'])).toContain('a`b`.csv');
  expect(await refusal(['delay', folder])).toMatch(/it is a folder/);
  expect(await refusal(['delay', join(folder, 'absent')])).toMatch(/absent: no such file/);
  expect(await refusal(['delay', huge, '--system', 'lorenz'])).toMatch(/either a file or --system/);
  expect(await refusal(['delay', huge, '--noise', '0.1'])).toMatch(/only to --system/);
});
