// The manual's examples. A block that opens with ```sh test or ```js test is run. The blocks of a page run in
// order in one folder, where `taucurve` is on the PATH and can be imported. There, series.txt holds a short
// Lorenz series, and a script has the same values in `samples`. The lines of a ```text test block must be
// in the last block's output, where […] stands for any text. Other blocks are checked for their names only.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import * as library from '../../src/index.ts';
import { lorenzText } from '../cli/series.ts';
import { CLI, ROOT, runCli, scratchFolders, startProcess } from '../support/cli.ts';
import { needs } from '../support/platform.ts';

const newFolder = scratchFolders();
const SERIES = lorenzText(3000);
const FLAG = /(?<![\w-])--[a-z][a-z-]*/g;

const markdownIn = (folder: string) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));

const pages = [...markdownIn('.'), ...markdownIn('docs')].map((name) => {
  const text = readFileSync(join(ROOT, name), 'utf8');
  const blocks = [...text.matchAll(/^```(\w*)( test)?\n(.*?)^```$/gms)];
  return { name, blocks: blocks.map(([, language, marked, code]) => ({ language, marked, code })) };
});

function readersFolder() {
  needs('shell');
  const cwd = newFolder();
  const bin = join(cwd, 'node_modules', '.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules', 'taucurve'));
  writeFileSync(join(bin, 'taucurve'), '#!/bin/sh\nexec "$NODE" "$CLI" "$@"\n', { mode: 0o755 });
  writeFileSync(join(cwd, 'series.txt'), SERIES);
  return { cwd, env: { NODE: process.execPath, CLI, PATH: bin + delimiter + process.env.PATH } };
}

function startBlock(language: string, code: string, folder: ReturnType<typeof readersFolder>) {
  if (language === 'sh') return startProcess('bash', ['-euo', 'pipefail', '-c', code], folder);
  expect(language).toBe('js');
  const input = `globalThis.samples = Float64Array.of(${SERIES.replaceAll('\n', ',')});\n${code}`;
  return startProcess(process.execPath, ['--input-type=module'], { ...folder, input });
}

// The tests below find nothing wrong where they find nothing, as they would with CR LF line ends.
it("finds the README's examples", () => {
  const { blocks } = pages.find(({ name }) => name === 'README.md');
  expect(blocks.filter(({ marked }) => marked).map(({ language }) => language)).toEqual(
    expect.arrayContaining(['sh', 'text', 'js']),
  );
});

it.each(pages.filter(({ blocks }) => blocks.some(({ marked }) => marked)))(
  'runs $name',
  async ({ blocks }) => {
    const folder = readersFolder();
    const unwrapped = (text: string) => text.replace(/\s+/g, ' ').trim();
    let output = '';
    for (const { language, code } of blocks.filter(({ marked }) => marked)) {
      if (language === 'text') {
        for (const piece of code.split(/\n|\[…\]/)) expect(output).toContain(unwrapped(piece));
        continue;
      }
      const outcome = await startBlock(language, code, folder).finished;
      expect(outcome.code, code + outcome.stderr).toBe(0);
      output = unwrapped(outcome.stdout + outcome.stderr);
    }
  },
);

it.each(pages)('has no broken link in $name', ({ name }) => {
  const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
  const anchorOf = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-');
  const broken = [...read(name).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(name), file) : name;
    if (!existsSync(join(ROOT, target))) return true;
    return (
      anchor !== '' &&
      !read(target)
        .match(/(?<=^#+ ).*/gm)
        ?.map(anchorOf)
        .includes(anchor)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

describe('names in the manual', () => {
  const flags = new Map<string, string[]>();
  beforeAll(async () => {
    const commands =
      (await runCli(['--help'])).stdout.split('Commands:')[1].match(/(?<=^ {2})(?!help)\w+/gm) ?? [];
    for (const command of commands) {
      const help = await runCli(command === 'tisean' ? [command, 'd2', '-h'] : [command, '--help']);
      flags.set(command, (help.stdout + help.stderr).match(FLAG) ?? []);
    }
  });

  it('include every command, in docs/commands.md', () => {
    const text = readFileSync(join(ROOT, 'docs', 'commands.md'), 'utf8');
    expect([...flags.keys()]).toContain('analyze');
    expect([...flags.keys()].filter((command) => !text.includes(`| [\`${command}`))).toEqual([]);
    expect(
      text.match(FLAG).filter((flag) => ![...flags.values(), ['--version']].flat().includes(flag)),
    ).toEqual([]);
  });

  it('include every flag, in docs/commands.md or on a page that it links to', () => {
    const read = (name: string) => readFileSync(join(ROOT, 'docs', name), 'utf8');
    expect(flags.get('analyze')).toContain('--tau');
    const linked = read('commands.md').match(/(?<=\]\()\w+\.md/g);
    const named = new Set(['commands.md', ...linked].flatMap((name) => read(name).match(FLAG) ?? []));
    expect([...new Set([...flags.values()].flat())].filter((flag) => !named.has(flag))).toEqual([]);
  });

  it.each(pages)('all exist, in $name', ({ blocks }) => {
    const code = (...languages: string[]) =>
      blocks.flatMap((block) => (languages.includes(block.language) ? block.code : [])).join('');
    const calls = [...code('sh').matchAll(/(?<=^|npx |[|&'] ?)taucurve (\w+)([^|&#\n]*)/gm)];
    const unknownWords = calls.flatMap(([, command, rest]) =>
      flags.has(command)
        ? (rest.match(FLAG) ?? []).filter((flag) => !flags.get(command)?.includes(flag))
        : command,
    );
    const imports = [...code('js', 'ts').matchAll(/import \{([^}]*)\} from 'taucurve'/g)];
    const values = imports.flatMap(([, names]) => names.split(',').map((name) => name.trim()));
    const unknownImports = values.filter((name) => /^\w+$/.test(name) && !(name in library));
    expect([...unknownWords, ...unknownImports]).toEqual([]);
  });
});
