import { describe, expect, test } from 'vitest';
import { referenceResult } from '../../src/compute/reference.ts';
import { runOn } from '../../src/compute/scheduling/computation.ts';
import type { Compute } from '../../src/compute/scheduling/schedule.ts';
import { pairCounter } from '../../src/neighbours/pairs/counter.ts';
import { geometricGrid, pairSetup } from '../../src/neighbours/pairs/pair-problem.ts';
import { sampledSums } from '../../src/neighbours/pairs/sampled.ts';
import { countWithin, fixtureRows, LORENZ, plainDistances, rangeOf, wave } from './plain.ts';

const [X, Y, Z] = LORENZ;
const first = (length: number, ...columns: Float64Array[]) => columns.map((x) => x.subarray(0, length));
const unitRange = (column: Float64Array) => {
  const range = rangeOf(column);
  return column.map((value) => value / range);
};

/** A count is exact if it lies between the f64 counts at ε − δ and ε + δ, with δ = 2⁻²⁰ of the range. */
function expectExact(sums, embedding, norm: string, theiler: number) {
  const delta = 2 ** -20 * Math.max(...embedding.columns.map(rangeOf));
  const distances = plainDistances(embedding, norm, theiler);
  expect(sums.pairs).toBe(distances[0].length);
  expect(sums.curves).toHaveLength(embedding.dimensions);
  expect(sums.eps.length).toBeGreaterThan(1);
  const wrong = sums.curves.flatMap(({ m, c }) =>
    sums.eps.flatMap((eps, scale) => {
      const count = Math.round(c[scale] * sums.pairs);
      const [least, most] = [-delta, delta].map((shift) => countWithin(distances[m - 1], eps + shift));
      return count >= least && count <= most ? [] : [{ m, eps, count, least, most }];
    }),
  );
  expect(wrong.slice(0, 3)).toEqual([]);
}

export function sumTests(compute: Compute) {
  describe('correlation sums', () => {
    const manyScales = geometricGrid(0.01, 80, 300);
    test.each([
      ['delay vectors', { columns: first(643, X), tau: 18, dimensions: 7 }, 'max', undefined, 10],
      ['the Euclidean norm', { columns: first(521, X), tau: 18, dimensions: 7 }, 'euclidean', undefined, 0],
      ['M = 20, 300 scales', { columns: first(347, X), tau: 3, dimensions: 20 }, 'max', manyScales, 5],
      ['those, Euclidean', { columns: first(315, X), tau: 3, dimensions: 20 }, 'euclidean', manyScales, 5],
      ['state vectors', { columns: first(513, X, Y, Z), tau: 1, dimensions: 3 }, 'max', undefined, 7],
      ['delayed columns', { columns: first(277, X, Z), tau: 9, dimensions: 5 }, 'euclidean', undefined, 3],
      ['one dimension', { columns: first(257, X), tau: 1, dimensions: 1 }, 'max', undefined, 0],
      ['noise at τ = 1', { columns: [wave(401, { noise: 9 })], tau: 1, dimensions: 6 }, 'max', undefined, 0],
      ['a delay beyond the vectors', { columns: [X], tau: 1400, dimensions: 3 }, 'max', undefined, 2],
      ['a single pair', { columns: first(4, X), tau: 1, dimensions: 2 }, 'max', undefined, 1],
      [
        'rounded values, with ties',
        { columns: first(389, X.map(Math.round)), tau: 4, dimensions: 7 },
        'max',
        undefined,
        0,
      ],
      [
        'a small signal on an offset',
        { columns: [wave(331).map((x) => 1e5 + x / 1000)], tau: 11, dimensions: 4 },
        'max',
        undefined,
        4,
      ],
    ] as const)('are exact for %s', async (_name, embedding, norm, eps, theiler) => {
      const sums = await runOn(
        compute,
        pairCounter(embedding, { norm, eps, seed: 1 }).sums(theiler, 'exact'),
      );
      expectExact(sums, embedding, norm, theiler);
    });

    test('stay exact when the Theiler window moves', async () => {
      const embedding = { columns: first(400, X), tau: 18, dimensions: 4 };
      const counter = pairCounter(embedding, { norm: 'max', seed: 1 });
      for (const theiler of [20, 57, 3])
        expectExact(await runOn(compute, counter.sums(theiler, 'exact')), embedding, 'max', theiler);
    });

    test('when sampled, equal those that the reference gives for the same samples', async () => {
      const setup = pairSetup({ columns: [wave(700)], tau: 5, dimensions: 2 }, 'max');
      setup.problem.columns = setup.problem.columns.map((column) =>
        column.map((x) => Math.round(x * 4096) / 4096),
      );
      const kinds = new Set();
      const load = async (problem) => ({
        run: async (unit) => kinds.add(unit.kind) && referenceResult(problem, unit),
        close() {},
      });
      const sample = (on) => runOn(on, sampledSums(setup, { theiler: 20, effort: 'draft', seed: 3 }));
      const [sums, expected] = [await sample(compute), await sample({ backend: { lanes: 1, load } })];
      expect([...kinds]).toEqual(['slabs']);
      expect(sums).toEqual(expected);
    });

    test.each([
      ['embedded.c2', { columns: [X], tau: 18, dimensions: 7 }, 50],
      ['full.c2', { columns: LORENZ, tau: 1, dimensions: 3 }, 50],
      [
        'flags.c2',
        { columns: [X, Z].map((x) => unitRange(x.subarray(100, 2600))), tau: 10, dimensions: 4 },
        20,
      ],
    ])("match TISEAN's %s", async (file, embedding, theiler) => {
      const rows = fixtureRows(file);
      const scales = rows.length / embedding.dimensions;
      const eps = geometricGrid(rows[scales - 1][0], rows[0][0], scales);
      const sums = await runOn(
        compute,
        pairCounter(embedding, { norm: 'max', eps, seed: 1 }).sums(theiler, 'exact'),
      );
      rows.forEach(([, expected], row) => {
        const c = sums.curves[Math.floor(row / scales)].c[scales - 1 - (row % scales)];
        // ε is printed to seven digits, which like f32 moves a few pairs across a bin's edge.
        expect(Math.abs(c - expected), `row ${row}`).toBeLessThanOrEqual(2 / sums.pairs + 2e-5 * expected);
      });
    });
  });
}
