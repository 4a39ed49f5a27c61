import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

const SOURCE = join(import.meta.dirname, '..', 'src');
/** As in docs/architecture.md, from the bottom up. Files directly in src/ serve all. */
const LAYERS = [
  ['options'],
  ['numerics'],
  ['compute', 'platform', 'systems'],
  ['series'],
  ['neighbours'],
  ['prediction'],
  ['embedding', 'stretching'],
  ['diagnosis'],
  ['denoise'],
  ['figures'],
  ['measures'],
  ['pipeline', 'io'],
  ['paper'],
  ['pages'],
  ['cli', 'app'],
];
const folderOf = (path) => (path.includes(sep) ? path.split(sep)[0] : null);
const layerOf = (path) => LAYERS.findIndex((folders) => folders.includes(folderOf(path)));

const files = readdirSync(SOURCE, { recursive: true }).filter((file) => file.endsWith('.ts'));
const imports = files.flatMap((file) => {
  const text = readFileSync(join(SOURCE, file), 'utf8');
  const found = text.matchAll(/^(?:import|export) (type )?[^;']*'([^']+)';|import\('([^']+)'\)/gm);
  return [...found].map(([, type, eager, lazy]) => {
    const name = eager ?? lazy;
    const target = name.startsWith('.') ? join(dirname(file), name) : null;
    return { file, name, target, loads: !type && !lazy };
  });
});
const local = imports.filter(({ target }) => files.includes(target));
const targetsOf = (file, edges) => edges.filter((edge) => edge.file === file).map(({ target }) => target);

test('imports point from the front ends towards the backends', () => {
  expect(files.filter((file) => folderOf(file) && layerOf(file) < 0)).toEqual([]);
  const upward = local.filter(
    ({ file, target }) =>
      file !== 'index.ts' &&
      (layerOf(target) > layerOf(file) ||
        (layerOf(target) === LAYERS.length - 1 && folderOf(target) !== folderOf(file))),
  );
  expect(local.length).toBeGreaterThan(100);
  expect(upward).toEqual([]);
});

test('no imports form a cycle, not even those of types', () => {
  const cleared = new Set();
  const cycles = [];
  function visit(file, path) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (path.includes(file) || cleared.has(file)) return;
    for (const target of targetsOf(file, local)) visit(target, [...path, file]);
    cleared.add(file);
  }
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});

test('importing the library loads no figures and no front end', () => {
  const eager = local.filter(({ loads }) => loads);
  const loaded = new Set(['index.ts']);
  for (const file of loaded) for (const target of targetsOf(file, eager)) loaded.add(target);
  expect(loaded.size).toBeGreaterThan(20);
  expect([...loaded].filter((file) => /^(figures|pages|cli|app)$/.test(folderOf(file)))).toEqual([]);
});

test('only the command and the platform files import Node', () => {
  const allowed = /^(cli|platform|compute.(chrome|dawn))\b/;
  expect(imports.filter(({ file, name }) => name.startsWith('node:') && !allowed.test(file))).toEqual([]);
});
