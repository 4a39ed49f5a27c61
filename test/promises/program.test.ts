import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, scratchFolders, startProcess } from '../support/cli.ts';

const PROGRAM = join(ROOT, 'test', 'fixtures', 'stored', '0.2.0', 'program.ts');
const scratch = scratchFolders();
const { analyzeEntropy, readSeries } = await import(join(ROOT, 'dist', 'node', 'index.js'));
const { OPTIONS, READ_OPTIONS } = await import(PROGRAM);
const series = Array.from({ length: 1000 }, (_, i) => Math.sin(0.3 * i) + Math.sin(0.71 * i));

it('a program written against version 0.2.0 compiles', async () => {
  const cwd = scratch();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules', 'taucurve'), 'junction');
  copyFileSync(PROGRAM, join(cwd, 'program.mts'));
  const compilerOptions = { strict: true, noEmit: true, target: 'es2023', module: 'nodenext', types: [] };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['program.mts'] }));
  const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  const { code, stdout, stderr } = await startProcess(process.execPath, [tsc], { cwd }).finished;
  expect({ code, messages: stdout + stderr }).toEqual({ code: 0, messages: '' });
});

it.each(OPTIONS)('the library takes and records %j', async (options) => {
  const result = await analyzeEntropy(series, { ...options, backend: 'cpu', threads: 1 });
  expect(result.options).toMatchObject(options);
});

it('the reader heeds the options of version 0.2.0', async () => {
  const bytes = new TextEncoder().encode(`t,x,y\n${series.map((x, i) => `${i / 2},${x},${-x}\n`).join('')}`);
  const read = await Promise.all(READ_OPTIONS.map((options) => readSeries(bytes, options)));
  expect(read).toMatchObject([
    { names: ['x'], skipped: 1, dt: 0.5, columns: [Float64Array.from(series.slice(1, 51))] },
    { names: ['x', 'y'], dt: 0.5 },
    { names: ['x'] },
    { names: ['x'] },
  ]);
});
