import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_DIMENSIONS, MAX_TEMPLATE_LENGTH } from '../../src/compute/contract.ts';
import { referenceResult } from '../../src/compute/reference.ts';
import type { Compute } from '../../src/compute/scheduling/schedule.ts';
import { wave } from './plain.ts';
import { withSession } from './problems.ts';

const seeded = (numRuns: number) => ({ seed: 13, numRuns, endOnFailure: true });
/** Many differences of these equal a radius. Those of tenths do so only as f64 happens to round them. */
const rounded = (series: Float64Array, levels: number) => series.map((x) => Math.round(x * levels) / levels);
/** Around the CPU's strips of 512 columns, which overlap by two on diagonals, and its chunks of 128 rows. */
const sizes = fc.oneof(
  fc.integer({ min: 1, max: 1300 }),
  fc.constantFrom(128, 510, 511, 512, 513, 1020, 1024),
);

function matrix({
  vectors,
  dimensions = 3,
  tau = 4,
  cross = false,
  noise = 0.3,
  levels = 8,
  seed = 1,
  ...rest
}) {
  const length = vectors + (dimensions - 1) * tau;
  const columns = (cross ? [0, 1] : [0]).map((c) => rounded(wave(length, { seed: seed + c, noise }), levels));
  const vector = (column) => Array.from({ length: dimensions }, (_, c) => ({ column, lag: c * tau }));
  const shape = { across: vector(0), down: vector(columns.length - 1), vectors };
  return { kind: 'recurrence', columns, ...shape, norm: 'max', eps: 0.5, theiler: -1, ...rest };
}

export function recurrenceTests(compute: Compute) {
  async function expectReference(problem, ...units) {
    const results = await withSession(compute, problem, (session) =>
      Promise.all(units.map((unit) => session.run(unit))),
    );
    units.forEach((unit, i) => {
      const [expected, found] = [referenceResult(problem, unit), results[i]];
      // Either may leave off the zeros at its end.
      const longer = found.length > expected.length ? found : expected;
      const wrong = longer.findIndex((_, at) => (found[at] ?? 0) !== (expected[at] ?? 0));
      expect(wrong, JSON.stringify(unit)).toBe(-1);
    });
  }
  const lines = (direction, first, end, shortest = 2) => ({
    kind: `${direction}-lines`,
    first,
    end,
    shortest,
  });
  const whole = ({ vectors }) => [lines('diagonal', 1 - vectors, vectors), lines('vertical', 0, vectors)];

  describe('lines equal the reference', () => {
    const shapes = fc.record({
      vectors: sizes,
      dimensions: fc.integer({ min: 1, max: 5 }),
      tau: fc.integer({ min: 1, max: 30 }),
      cross: fc.boolean(),
      noise: fc.constantFrom(0, 0.3, 3),
      eps: fc.constantFrom(0.125, 0.5, 0.625, 1.5),
      theiler: fc.constantFrom(-1, 0, 1, 70, 600),
      seed: fc.nat(1000),
    });
    const samples = fc.constantFrom(
      { norm: 'max', levels: 8 },
      { norm: 'max', levels: 10 },
      { norm: 'max', levels: 2 ** 50 },
      { norm: 'euclidean', levels: 8 },
      { norm: 'euclidean', levels: 256 },
    );

    test('on any diagonals and columns', () =>
      fc.assert(
        fc.asyncProperty(shapes, samples, fc.nat(), fc.nat(600), (shape, sample, place, more) => {
          const { vectors } = shape;
          const [diagonal, column] = [1 - vectors + (place % (2 * vectors - 1)), place % vectors];
          return expectReference(
            matrix({ ...shape, ...sample }),
            lines('diagonal', diagonal, Math.min(vectors, diagonal + 1 + more)),
            lines('vertical', column, Math.min(vectors, column + 1 + more), [2, 1, 3, 2, 6, 16][place % 6]),
          );
        }),
        seeded(16),
      ));

    test.each([1, 2, 510, 1025])('when all %i² cells are recurrent, or none', async (vectors) => {
      await expectReference(matrix({ vectors, dimensions: 1, eps: 100 }), ...whole({ vectors }));
      await expectReference(
        matrix({ vectors: 9, cross: true, levels: 2 ** 50, eps: 1e-9 }),
        ...whole({ vectors: 9 }),
      );
    });

    test.each(['max', 'euclidean'])('at the most dimensions, %s norm', (norm) => {
      const problem = matrix({
        vectors: 90,
        dimensions: MAX_DIMENSIONS,
        tau: 1,
        norm,
        eps: norm === 'max' ? 1 : 4,
      });
      return expectReference(problem, ...whole(problem));
    });

    test.each(['max', 'euclidean'])('on whole numbers far from zero, with an outlier, %s norm', (norm) => {
      const problem = matrix({ vectors: 200, norm, eps: 5 });
      problem.columns = problem.columns.map((column) => column.map((x) => 8 * x - 1e12));
      problem.columns[0][77] = 1e30;
      return expectReference(problem, ...whole(problem));
    });
  });

  test('matches equal the reference', () =>
    fc.assert(
      fc.asyncProperty(
        fc.record({
          length: fc.constantFrom(1, 2, 2, 3, MAX_TEMPLATE_LENGTH),
          lag: fc.constantFrom(1, 1, 7),
          radius: fc.constantFrom(0.01, 0.2, 0.5, 100),
        }),
        sizes,
        fc.constantFrom(8, 10, 2 ** 50),
        fc.nat(),
        (shape, points, levels, seed) => {
          const series = rounded(wave(points, { seed, noise: 0.5 }), levels);
          const first = seed % 2 ? 0 : seed % points;
          const unit = { kind: 'matches', first, end: Math.min(points, first + 600) };
          return expectReference({ kind: 'templates', series, ...shape }, unit);
        },
      ),
      seeded(12),
    ));
}
