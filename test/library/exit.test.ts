// Node can deadlock whenever its event loop is empty; see src/platform/event-loop.ts.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT, startProcess } from '../support/cli.ts';

/** A fault that hangs one run in six passes 24 runs once in a hundred times. */
const RUNS = Number(process.env.TAUCURVE_TEST_RUNS ?? 24);
const LIBRARY = pathToFileURL(join(ROOT, 'dist', 'node', 'index.js'));

async function run(script: string) {
  const source = `
    const taucurve = await import(${JSON.stringify(LIBRARY)});
    let level = 0;
    const epoch = (length = 3000) => Float64Array.from({ length }, () => (level = 0.9 * level + Math.random()));
    ${script}`;
  const args = ['--input-type=module', '--eval', source];
  const { code, stdout, stderr } = await startProcess(process.execPath, args, { cwd: ROOT }).finished;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return JSON.parse(stdout);
}

test(`a loop of short analyses ends by itself, in each of ${RUNS} fresh processes`, async () => {
  const script = `
    let found = 0;
    for (let call = 0; call < 120; call++) {
      const { entropy } = await taucurve.analyzeEntropy(epoch(), { only: 'sample' });
      if (entropy.sample > 0) found++;
    }
    console.log(found);`;
  for (let started = 0; started < RUNS; started += 2) {
    expect(await Promise.all([run(script), run(script)])).toEqual([120, 120]);
  }
}, 0);

test("no WebAssembly is awaited but a dependency's, and that with a timer running", async () => {
  const [own, all] = await run(`
    const { readFileSync } = await import('node:fs');
    const waits = [];
    for (const name of ['compile', 'instantiate']) {
      const original = WebAssembly[name];
      WebAssembly[name] = (...values) => {
        waits.push(process.getActiveResourcesInfo().includes('Timeout'));
        return original(...values);
      };
    }
    await taucurve.analyze(epoch(500), { all: true, surrogateCount: 3 });
    await taucurve.readSeries(new TextEncoder().encode(epoch().join('\\n')));
    const own = [...waits];
    await new Promise((resolve) => process.once('beforeExit', resolve));
    await taucurve.readSeries(readFileSync('test/fixtures/instruments/latest.h5')).catch(() => {});
    console.log(JSON.stringify([own, waits]));`);
  expect(own).toEqual([]);
  expect(all).toEqual([true]);
});

test.each([
  'taucurve.sampleEntropy(epoch())',
  'await taucurve.analyzeEntropy(epoch())',
  'await taucurve.analyzeEntropy(epoch(50_000))',
])('after %s, one timer keeps the loop running, and then lets the program end', async (call) => {
  const active = await run(`${call}; console.log(JSON.stringify(process.getActiveResourcesInfo()));`);
  expect(active.filter((name) => name === 'Timeout')).toEqual(['Timeout']);
});
