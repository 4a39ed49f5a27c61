import { afterAll, describe, expect, test } from 'vitest';
import { cpuBackend } from '../../src/compute/cpu/backend.ts';
import { runOn } from '../../src/compute/scheduling/computation.ts';
import { pairCounter } from '../../src/neighbours/pairs/counter.ts';
import { geometricGrid, pairSetup } from '../../src/neighbours/pairs/pair-problem.ts';
import { sampledSums } from '../../src/neighbours/pairs/sampled.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { generateSystem } from '../../src/systems/index.ts';

const backend = cpuBackend(2);
const compute = { backend };
afterAll(() => backend.close());

const length = 20_000;
const lorenz = generateSystem('lorenz', { length }).columns;
const [pendulum] = generateSystem('pendulum', { length }).columns;
const random = uniformSource(3);
const withOutlier = Float64Array.from(lorenz[0], (x, t) => (t === 777 ? 4000 : x));

const cases = {
  lorenz: { columns: [lorenz[0]], tau: 18, dimensions: 7 },
  'an over-sampled pendulum': { columns: [pendulum], tau: 100, dimensions: 5, theiler: 300 },
  'the Euclidean norm': { columns: [lorenz[0]], tau: 18, dimensions: 3, norm: 'euclidean' },
  'states on a given grid': { columns: lorenz, tau: 1, dimensions: 3, eps: geometricGrid(0.02, 30, 40) },
  'whole numbers': { columns: [lorenz[0].map(Math.round)], tau: 18, dimensions: 4 },
  'an outlier': { columns: [withOutlier], tau: 18, dimensions: 4 },
  noise: { columns: [Float64Array.from({ length }, random)], tau: 1, dimensions: 4 },
};

describe.each(Object.entries(cases))('sampled sums of %s', (name, shape) => {
  const { norm = 'max', theiler = 20, eps, ...embedding } = shape;

  test('lie within their stated errors of the exact ones', async () => {
    const exact = await runOn(compute, pairCounter(embedding, { norm, eps, seed: 1 }).sums(theiler, 'exact'));
    const sampled = await runOn(
      compute,
      sampledSums(pairSetup(embedding, norm, eps), {
        theiler,
        effort: 'full',
        seed: 1,
      }),
    );
    const scores = [];
    for (const [row, { c, relativeError }] of sampled.curves.entries()) {
      expect(c).toEqual(c.toSorted((a, b) => a - b));
      for (const [scale, truth] of exact.curves[row].c.entries()) {
        const error = relativeError[scale];
        if (error === 0) expect(c[scale]).toBe(truth);
        else if (error < 0.2) scores.push((c[scale] - truth) / (error * c[scale]));
      }
    }
    expect(scores.length).toBeGreaterThan(10);
    expect(Math.max(...scores.map(Math.abs))).toBeLessThan(4.5);
    // Where pairs are rarest, the last sample has counted them all.
    if (name !== 'whole numbers') expect(sampled.curves.at(-1).relativeError[0]).toBe(0);
  });
});

test('stated errors are the spread between seeds, neither more nor less', async () => {
  const setup = pairSetup({ columns: [pendulum.subarray(0, 8000)], tau: 100, dimensions: 3 }, 'max');
  const runs = [];
  for (let seed = 0; seed < 40; seed++)
    runs.push(await runOn(compute, sampledSums(setup, { theiler: 50, effort: 'draft', seed })));
  const scale = setup.eps.length - 16;
  const values = runs.map(({ curves }) => curves[2].c[scale]);
  const mean = values.reduce((a, b) => a + b) / values.length;
  const spread = Math.sqrt(values.reduce((sum, c) => sum + (c / mean - 1) ** 2, 0) / (values.length - 1));
  expect(spread / runs[0].curves[2].relativeError[scale]).toBeGreaterThan(0.65);
  expect(spread / runs[0].curves[2].relativeError[scale]).toBeLessThan(1.35);
});

test('a seed gives the same sums on any number of threads', async () => {
  const setup = pairSetup(cases.lorenz, 'max');
  const settings = { theiler: 20, effort: 'draft', seed: 5 };
  const three = cpuBackend(3);
  const other = await runOn({ backend: three }, sampledSums(setup, settings));
  await three.close();
  expect(other).toEqual(await runOn(compute, sampledSums(setup, settings)));
});

test('a new Theiler window counts only the band between, and gives the counts of a fresh run', async () => {
  const embedding = { columns: [lorenz[0].subarray(0, 3000)], tau: 18, dimensions: 4 };
  const diagonals = [];
  const watched = {
    ...backend,
    async load(problem) {
      const session = await backend.load(problem);
      const run = (unit) => {
        diagonals.push(unit.end - unit.first);
        return session.run(unit);
      };
      return { ...session, run };
    },
  };
  const counter = pairCounter(embedding, { norm: 'max', seed: 1 });
  await runOn({ backend: watched }, counter.sums(10, 'full'));
  for (const [theiler, band] of [
    [90, 80],
    [0, 90],
  ]) {
    diagonals.length = 0;
    const fresh = await runOn(
      compute,
      pairCounter(embedding, { norm: 'max', seed: 1 }).sums(theiler, 'exact'),
    );
    expect(await runOn({ backend: watched }, counter.sums(theiler, 'full'))).toEqual(fresh);
    expect(diagonals.reduce((a, b) => a + b)).toBe(band);
  }
});
