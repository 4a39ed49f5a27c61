import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';

const SOURCE = join(import.meta.dirname, '..', 'src');
/** As in docs/architecture.md. Files directly in src/ serve all. */
const LAYERS = [
  ['compute', 'platform'],
  ['sums'],
  ['delay'],
  ['systems'],
  ['dimension'],
  ['pipeline'],
  ['io'],
  ['figures'],
  ['cli'],
  ['app'],
];
const layerOf = (path) => LAYERS.findIndex((folders) => folders.includes(path.split(sep)[0]));

const imports = readdirSync(SOURCE, { recursive: true })
  .filter((file) => file.endsWith('.ts') && file !== 'index.ts')
  .flatMap((file) => {
    const found = readFileSync(join(SOURCE, file), 'utf8').matchAll(/(?:from |import\()'([^']+)'/g);
    return [...found].map(([, name]) => ({ file, name }));
  });

test('imports point from the front ends towards the backends', () => {
  const local = imports.filter(({ name }) => name.startsWith('.'));
  const upward = local.filter(({ file, name }) => {
    const target = relative(SOURCE, join(SOURCE, dirname(file), name));
    return layerOf(target) > layerOf(file) || (file.startsWith('app') && target.startsWith('cli'));
  });
  expect(local.length).toBeGreaterThan(100);
  expect(upward).toEqual([]);
});

test('only the command and the platform files import Node', () => {
  const allowed = /^(cli|platform|compute.(chrome|dawn))\b/;
  expect(imports.filter(({ file, name }) => name.startsWith('node:') && !allowed.test(file))).toEqual([]);
});
