// The limits of one submission, which only GPUs far faster than a software adapter reach.
import { expect, test } from 'vitest';
import { diagonalPairs } from '../../src/compute/contract.ts';
import { curvatureKernel } from '../../src/compute/webgpu/kernels/curvature.ts';
import { mutualKernel } from '../../src/compute/webgpu/kernels/mutual.ts';
import { pairKernel } from '../../src/compute/webgpu/kernels/pairs.ts';
import { Pace } from '../../src/compute/webgpu/pace.ts';
import { coarseProblem } from './problems.ts';

const VECTORS = 1_000_000;
const everyPair = (norm: string) =>
  pairKernel({ ...coarseProblem({ vectors: 9, norm }), vectors: VECTORS }).plan({
    kind: 'diagonals',
    first: 1,
    end: VECTORS,
  });

test('counters near 2³² are read as they are, and add up beyond it', () => {
  const plan = everyPair('euclidean');
  const pairs = diagonalPairs(VECTORS, 1, 4300);
  const batch = plan.batch(1, 4300);
  const bins = batch.outputWords / 7;
  const output = Uint32Array.from({ length: batch.outputWords }, (_, cell) => (cell % bins ? 0 : pairs));
  const result = new Float64Array(plan.resultLength);
  for (let round = 0; round < 3; round++) batch.collect(output, result);
  expect(result[0]).toBe(3 * pairs);
  output[bins]--;
  expect(() => batch.collect(output, result)).toThrow(`${pairs - 1} of its ${pairs}`);
});

test.each([
  ['curvature, long', curvatureKernel({ kind: 'curvature', series: new Float64Array(2 ** 25), scale: 1 })],
  ['curvature, short', curvatureKernel({ kind: 'curvature', series: new Float64Array(100), scale: 1 })],
  ['mutual information', mutualKernel({ kind: 'mutual', symbols: { length: 2 ** 27 }, bins: 256 })],
])('a million delays stay within the default limits: %s', (_name, kernel) => {
  const plan = kernel.plan({ kind: 'delays', first: 1, end: 1_000_001 });
  const pace = new Pace({ latency: 0, firstRate: Infinity });
  const batches = [];
  for (let first = plan.items.first; first < plan.items.end; first = pace.batchEnd(plan, first)) {
    batches.push(plan.batch(first, pace.batchEnd(plan, first)));
  }
  expect(batches.length).toBeGreaterThan(1);
  expect(batches.every(({ outputWords }) => 4 * outputWords <= 2 ** 23)).toBe(true);
  expect(batches.every(({ dispatches }) => Math.max(...dispatches[0].workgroups) <= 65_535)).toBe(true);
});
