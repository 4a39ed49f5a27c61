import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diagonalPairs } from '../../src/compute/contract.ts';
import { Engine } from '../../src/compute/cpu/engine.ts';
import { referenceResult } from '../../src/compute/reference.ts';
import { curvatureProblem } from '../../src/embedding/delay/curvature.ts';
import { mutualProblem } from '../../src/embedding/delay/mutual-information.ts';
import { geometricGrid, pairSetup } from '../../src/neighbours/pairs/pair-problem.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { randomSlabs } from '../backends/problems.ts';

const engine = new Engine();
const seeded = (numRuns) => ({ seed: 7, numRuns });

async function run(problem, unit) {
  const loaded = engine.load(problem);
  const result = loaded.run(unit);
  loaded.release();
  return result;
}

function signal(length, seed, roughness) {
  const random = uniformSource(seed);
  return Float64Array.from(
    { length },
    (_, t) => Math.sin(t / 17) + Math.sin(t / 41 + seed) + roughness * random(),
  );
}

/** On multiples of 2⁻⁸ f32 arithmetic is exact, so counts must equal the reference's, ties included. */
function exactProblem({ vectors, columns, tau, dimensions, norm, eps, seed, roughness }) {
  const length = vectors + Math.floor((dimensions - 1) / columns) * tau;
  const data = Array.from({ length: columns }, (_, c) => signal(length, seed + c, roughness));
  const { problem } = pairSetup({ columns: data, tau, dimensions }, norm, eps);
  const coarse = (value) => Math.round(value * 256) / 256;
  const tied = (threshold, i) => (i < 3 || !eps ? threshold : Math.max(threshold, coarse(threshold)));
  return {
    ...problem,
    columns: problem.columns.map((column) => column.map(coarse)),
    thresholds: problem.thresholds.map(tied).sort(),
  };
}

const grids = fc.oneof(
  fc.constant(undefined),
  fc.integer({ min: 2, max: 700 }).map((count) => geometricGrid(0.003, 9, count)),
  fc
    .array(fc.double({ min: 1e-30, max: 50, noNaN: true }), { minLength: 1 })
    .map((eps) => eps.sort((a, b) => a - b)),
);
const shapes = fc.record({
  vectors: fc.integer({ min: 2, max: 2500 }),
  columns: fc.constantFrom(1, 1, 1, 2, 3),
  tau: fc.integer({ min: 1, max: 70 }),
  dimensions: fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 64 })),
  norm: fc.constantFrom('max', 'max', 'euclidean'),
  eps: grids,
  seed: fc.nat(1000),
  roughness: fc.constantFrom(0, 3),
});

describe('pair counts equal the reference', () => {
  test('on diagonals', () =>
    fc.assert(
      fc.asyncProperty(shapes, fc.nat(), async (shape, place) => {
        const problem = exactProblem(shape);
        const first = 1 + (place % (shape.vectors - 1));
        const unit = { kind: 'diagonals', first, end: Math.min(shape.vectors, first + 9) };
        expect(await run(problem, unit)).toEqual(referenceResult(problem, unit));
      }),
      seeded(200),
    ));

  test('on slabs', () =>
    fc.assert(
      fc.asyncProperty(shapes, fc.nat(40), async (shape, theiler) => {
        const problem = exactProblem(shape);
        const unit = randomSlabs(problem, { count: 8, size: 90, theiler, seed: shape.seed });
        expect(await run(problem, unit)).toEqual(referenceResult(problem, unit));
      }),
      seeded(100),
    ));

  test('on slabs that span several blocks', async () => {
    const shape = { vectors: 9000, columns: 1, tau: 33, dimensions: 3, norm: 'max', seed: 1, roughness: 1 };
    const problem = exactProblem(shape);
    const unit = randomSlabs(problem, { count: 9000, size: 12, lowest: 2, dimensions: 3, scales: 110 });
    expect(await run(problem, unit)).toEqual(referenceResult(problem, unit));
  });

  test.each(['max', 'euclidean'])('across segments, %s norm', async (norm) => {
    const problem = exactProblem({
      vectors: 50_001,
      columns: 1,
      tau: 33,
      dimensions: 7,
      norm,
      seed: 1,
      roughness: 1,
    });
    for (const first of [1, 17_030]) {
      const unit = { kind: 'diagonals', first, end: first + 6 };
      expect(await run(problem, unit)).toEqual(referenceResult(problem, unit));
    }
  });
});

test('a bin holds more than 2³¹ pairs without wrapping', async () => {
  const vectors = 66_000;
  const { problem } = pairSetup({ columns: [signal(vectors, 1, 1)], tau: 1, dimensions: 1 }, 'max');
  const problemWithOneBin = {
    ...problem,
    thresholds: problem.thresholds.slice(-1),
    bitGrid: { shift: 20, first: 1015 },
  };
  const pairs = diagonalPairs(vectors, 1, vectors);
  expect(pairs).toBeGreaterThan(2 ** 31);
  expect([...(await run(problemWithOneBin, { kind: 'diagonals', first: 1, end: vectors }))]).toEqual([
    pairs,
    0,
  ]);
});

const delayCases = fc.record({
  length: fc.integer({ min: 40, max: 6000 }),
  seed: fc.nat(1000),
  roughness: fc.constantFrom(0, 0.01, 3),
  place: fc.nat(),
});

test('joint counts equal the reference, for smooth and rough series', () =>
  fc.assert(
    fc.asyncProperty(delayCases, fc.constantFrom(2, 7, 16, 16, 37, 256), async (shape, bins) => {
      const length = 7 * shape.length;
      const problem = mutualProblem(signal(length, shape.seed, shape.roughness), bins);
      const first = shape.place % length;
      const unit = { kind: 'delays', first, end: Math.min(length, first + (bins > 99 ? 2 : 31)) };
      expect(
        Buffer.from((await run(problem, unit)).buffer).equals(
          Buffer.from(referenceResult(problem, unit).buffer),
        ),
      ).toBe(true);
    }),
    seeded(60),
  ));

test('curvature sums match the reference, with coincident points too', () =>
  fc.assert(
    fc.asyncProperty(delayCases, fc.boolean(), async (shape, rounded) => {
      const series = signal(shape.length, shape.seed, shape.roughness).map((x) =>
        rounded ? Math.round(9 * x) : x,
      );
      const problem = curvatureProblem(series);
      const first = 1 + (shape.place % (shape.length - 20));
      const unit = { kind: 'delays', first, end: Math.min(first + 1 + (shape.seed % 300), shape.length - 2) };
      const expected = referenceResult(problem, unit);
      for (const [i, sum] of (await run(problem, unit)).entries()) {
        expect(Math.abs(sum - expected[i])).toBeLessThanOrEqual(1e-4 * expected[i]);
      }
    }),
    seeded(60),
  ));
