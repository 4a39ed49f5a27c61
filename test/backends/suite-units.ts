import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_DIMENSIONS, MAX_SCALES } from '../../src/compute/contract.ts';
import { referenceResult } from '../../src/compute/reference.ts';
import type { Compute } from '../../src/compute/scheduling/schedule.ts';
import { curvatureProblem } from '../../src/embedding/delay/curvature.ts';
import { mutualProblem } from '../../src/embedding/delay/mutual-information.ts';
import { geometricGrid } from '../../src/neighbours/pairs/pair-problem.ts';
import { wave } from './plain.ts';
import { coarseProblem, randomSlabs, withSession } from './problems.ts';

const seeded = (numRuns: number) => ({ seed: 11, numRuns, endOnFailure: true });
const shapes = fc.record({
  vectors: fc.integer({ min: 2, max: 2100 }),
  columns: fc.constantFrom(1, 1, 1, 2, 3),
  tau: fc.integer({ min: 1, max: 45 }),
  dimensions: fc.integer({ min: 1, max: 22 }),
  norm: fc.constantFrom('max', 'max', 'euclidean'),
  eps: fc.oneof(
    fc.constant(undefined),
    fc.integer({ min: 2, max: 300 }).map((count) => geometricGrid(0.01, 9, count)),
    // Equal neighbours, and scales that differences take exactly.
    fc
      .array(fc.constantFrom(1e-30, 0.1, 0.1001, 0.5, 1, 50), { minLength: 1 })
      .map((eps) => eps.sort((a, b) => a - b)),
  ),
  noise: fc.constantFrom(0, 3),
  seed: fc.nat(1000),
});

export function unitTests(compute: Compute) {
  const run = (problem, unit) => withSession(compute, problem, (session) => session.run(unit));

  async function expectReference(problem, unit) {
    const [result, expected] = [await run(problem, unit), referenceResult(problem, unit)];
    expect(result).toHaveLength(expected.length);
    expect(result.findIndex((count, cell) => count !== expected[cell])).toBe(-1);
  }

  describe('units equal the reference', () => {
    test('on any diagonals', () =>
      fc.assert(
        fc.asyncProperty(shapes, fc.nat(), fc.integer({ min: 1, max: 19 }), (shape, place, width) => {
          const first = 1 + (place % (shape.vectors - 1));
          const end = Math.min(shape.vectors, first + width);
          return expectReference(coarseProblem(shape), { kind: 'diagonals', first, end });
        }),
        seeded(30),
      ));

    test('on any slabs', () =>
      fc.assert(
        fc.asyncProperty(shapes, fc.constantFrom(2, 9, 150), fc.nat(300), (shape, size, theiler) => {
          const problem = coarseProblem(shape);
          const slabs = randomSlabs(problem, {
            count: Math.ceil(600 / size),
            size,
            theiler,
            seed: shape.seed,
          });
          return expectReference(problem, slabs);
        }),
        seeded(16),
      ));

    test('on any delays', () =>
      fc.assert(
        fc.asyncProperty(
          fc.integer({ min: 30, max: 9000 }),
          fc.nat(),
          fc.nat(38),
          async (length, place, more) => {
            const series = wave(length, { seed: place, noise: 0.2 });
            const first = 1 + (place % (length - 20));
            const unit = { kind: 'delays', first, end: first + 1 + (more % 17) } as const;
            await expectReference(mutualProblem(series, 2 + more), unit);
            const problem = curvatureProblem(series);
            const sums = await run(problem, unit);
            referenceResult(problem, unit).forEach((expected, i) => {
              expect(sums[i] / expected).toBeCloseTo(1, 4);
            });
          },
        ),
        seeded(12),
      ));

    test.each([
      [1, 7, 5003],
      [7, 20, 6001],
      [1031, 3, 5003],
      [3, MAX_DIMENSIONS, 1500],
    ])('on long diagonals at τ = %i, M = %i', (tau, dimensions, vectors) =>
      expectReference(coarseProblem({ vectors, tau, dimensions }), { kind: 'diagonals', first: 2, end: 7 }),
    );

    // The most that the shader's byte fields, joint table and 10-bit fields hold, and one more. The last bin is in use.
    test.each([126, 127, 135, 136, 510, 511])('on diagonals at %i scales', (scales) => {
      const problem = coarseProblem({ vectors: 1400, eps: geometricGrid(0.01, 1, scales) });
      return expectReference(problem, { kind: 'diagonals', first: 2, end: 7 });
    });

    test.each(['max', 'euclidean'])('at the most dimensions and scales, %s norm', async (norm) => {
      const eps = geometricGrid(0.01, 20, MAX_SCALES);
      const problem = coarseProblem({ vectors: 150, tau: 1, dimensions: MAX_DIMENSIONS, norm, eps });
      await expectReference(problem, { kind: 'diagonals', first: 1, end: 3 });
      await expectReference(
        problem,
        randomSlabs(problem, { count: 4, size: 9, dimensions: MAX_DIMENSIONS, scales: MAX_SCALES }),
      );
    });

    test('on components in any order', () => {
      const components = [5, 0, 17, 2].map((lag, c) => ({ column: (c + 1) % 2, lag }));
      const problem = { ...coarseProblem({ vectors: 300, columns: 2, tau: 17, dimensions: 4 }), components };
      return expectReference(problem, { kind: 'diagonals', first: 1, end: 40 });
    });

    test('on slabs that fill their tiles, are empty or are absent', async () => {
      const problem = coarseProblem({ vectors: 200 });
      const order = Uint32Array.from({ length: 193 }, (_, i) => i);
      for (const ends of [[0], [0, 0, 0], [65, 193, 193], [0, 193]]) {
        const slabs = { order: order.subarray(0, ends.at(-1)), slabEnds: Uint32Array.from(ends), lowest: 1 };
        await expectReference(problem, randomSlabs(problem, { count: 0, size: 1, ...slabs }));
      }
    });

    test('with several sessions and units under way', async () => {
      const problems = [3, 4].map((seed) => coarseProblem({ vectors: 500, seed }));
      const units = [1, 20, 40, 60].map((first) => ({ kind: 'diagonals', first, end: first + 9 }) as const);
      const results = problems.map((problem) =>
        withSession(compute, problem, (session) => Promise.all(units.map((unit) => session.run(unit)))),
      );
      expect(await Promise.all(results)).toEqual(
        problems.map((problem) => units.map((unit) => referenceResult(problem, unit))),
      );
    });

    test('after a session was closed with work under way', async () => {
      const problem = coarseProblem({ vectors: 900 });
      const session = await compute.backend.load(problem);
      const abandoned = Promise.allSettled([session.run({ kind: 'diagonals', first: 1, end: 900 })]);
      session.close();
      await abandoned;
      await expectReference(problem, { kind: 'diagonals', first: 1, end: 4 });
    });
  });
}
