// What Windows and macOS do differently, played out on any system.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { expandInputs } from '../../src/cli/expand-inputs.ts';
import { writeAtomic } from '../../src/cli/write-atomic.ts';
import { scratchFolders } from '../support/cli.ts';
import { reasonToSkip } from '../support/platform.ts';
import { FIXTURES } from './samples.ts';

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  return { ...real, rename: vi.fn(real.rename) };
});
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));
afterEach(() => vi.mocked(rename).mockReset());

const newFolder = scratchFolders();

describe('a file that another program holds', () => {
  function held(times: number) {
    const path = join(newFolder(), 'summary.csv');
    writeFileSync(path, 'old');
    const real = vi.mocked(rename).getMockImplementation();
    let left = times;
    vi.mocked(rename).mockImplementation(async (from, to) => {
      if (String(to).endsWith('summary.csv') && left-- > 0)
        throw Object.assign(new Error('held'), { code: 'EPERM' });
      return real(from, to);
    });
    const contents = () =>
      readdirSync(dirname(path)).map((name) => [name, readFileSync(join(dirname(path), name), 'utf8')]);
    return { path, contents: () => Object.fromEntries(contents()) };
  }

  test('for a moment is replaced', async () => {
    const { path, contents } = held(4);
    await writeAtomic(path, 'new');
    expect(contents()).toEqual({ 'summary.csv': 'new' });
  });

  test('for good stays, and the new contents are kept beside it', async () => {
    const { path, contents } = held(Infinity);
    await expect(writeAtomic(path, 'new')).rejects.toThrow(/another program.*summary-new\.csv/);
    await expect(writeAtomic(path, 'newer')).rejects.toThrow(/summary-new-2\.csv/);
    expect(contents()).toEqual({
      'summary.csv': 'old',
      'summary-new.csv': 'new',
      'summary-new-2.csv': 'newer',
    });
  });
});

describe('inputs that the shell did not expand', () => {
  const root = join(newFolder(), 'lab (2)');
  const names = [
    'b.csv',
    'a.csv',
    'a (1).csv',
    'c[1].txt',
    '.DS_Store',
    '~$a.csv',
    'day/d.csv',
    'out/summary.csv',
  ];
  for (const name of names) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), '');
  }
  for (const name of ['r16.hea', 'r16.dat']) cpSync(join(FIXTURES, name), join(root, 'db', name));
  writeFileSync(join(root, 'db', 'r16.atr'), '');
  const expand = (word: string) => expandInputs([join(root, word)], join(root, 'out'));

  test.each([
    ['*.csv', ['a (1).csv', 'a.csv', 'b.csv']],
    ['[!a].cs?', ['b.csv']],
    ['* (1).csv', ['a (1).csv']],
    ['**/*.csv', ['a (1).csv', 'a.csv', 'b.csv', 'day/d.csv']],
    ['c[1].txt', ['c[1].txt']],
    ['*.edf', ['*.edf']],
    ['.', ['a (1).csv', 'a.csv', 'b.csv', 'c[1].txt']],
    ['db', ['db/r16.hea']],
  ])('%s', async (word, expected) => {
    expect((await expand(word)).map((path) => relative(root, path).replaceAll(sep, '/'))).toEqual(expected);
  });

  test('the output folder is no input', async () => {
    await expect(expand('out')).rejects.toThrow(/no files to read/);
  });
});

test('tests skip only where their need cannot be met', () => {
  for (const need of ['shell', 'signals', 'symlinks', 'permissions'] as const)
    expect(reasonToSkip(need, 'linux')).toBeNull();
  expect([reasonToSkip('shell', 'darwin'), reasonToSkip('shell', 'win32')]).toEqual([
    null,
    'It needs a POSIX shell.',
  ]);
});
