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

/** Even in the logarithm, over the distances that `signal` has. `fc.double` alone gives mostly tiny numbers. */
const usualScale = fc.integer({ min: -500, max: 300 }).map((step) => 2 ** (step / 100));
const anyScale = fc.double({ min: 1e-30, max: 50, noNaN: true });
const grids = fc.oneof(
  { weight: 3, arbitrary: fc.constant(undefined) },
  { weight: 3, arbitrary: fc.integer({ min: 2, max: 700 }).map((count) => geometricGrid(0.003, 9, count)) },
  {
    weight: 3,
    arbitrary: fc
      .tuple(fc.array(usualScale, { minLength: 4, maxLength: 60, size: 'max' }), fc.array(anyScale))
      .map((scales) => scales.flat().sort((a, b) => a - b)),
  },
  fc.oneof(usualScale, anyScale).map((scale) => [scale]),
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

/** Counts in one bin would agree whatever the binning, so most cases must fill several. */
async function expectReferenceCounts(cases, runs) {
  let spread = 0;
  await fc.assert(
    fc.asyncProperty(cases, async ({ problem, unit }) => {
      const expected = referenceResult(problem, unit);
      expect(await run(problem, unit)).toEqual(expected);
      const bins = (unit.scales ?? problem.thresholds.length) + 1;
      const filled = new Set(
        [...expected.keys()].filter((cell) => expected[cell] > 0).map((cell) => cell % bins),
      );
      if (filled.size >= 4) spread++;
    }),
    seeded(runs),
  );
  expect(spread / runs).toBeGreaterThan(0.5);
}

describe('pair counts equal the reference', () => {
  test('on diagonals', () => {
    const cases = fc.tuple(shapes, fc.nat()).map(([shape, place]) => {
      const first = 1 + (place % (shape.vectors - 1));
      const unit = { kind: 'diagonals', first, end: Math.min(shape.vectors, first + 9) };
      return { problem: exactProblem(shape), unit };
    });
    return expectReferenceCounts(cases, 200);
  });

  test('on slabs', () => {
    const cases = fc.tuple(shapes, fc.nat(40), fc.boolean()).map(([shape, window, allScales]) => {
      const problem = exactProblem(shape);
      const theiler = window % shape.vectors;
      const limits = allScales ? { scales: problem.thresholds.length } : {};
      return {
        problem,
        unit: randomSlabs(problem, { count: 8, size: 90, theiler, seed: shape.seed, ...limits }),
      };
    });
    return expectReferenceCounts(cases, 100);
  });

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
      const sums = await run(problem, unit);
      expect(sums).toHaveLength(unit.end - first);
      expect(Math.max(...expected)).toBeGreaterThan(0);
      for (const [i, sum] of expected.entries())
        expect(Math.abs(sums[i] - sum)).toBeLessThanOrEqual(1e-4 * sum);
    }),
    seeded(60),
  ));
