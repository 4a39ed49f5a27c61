import { expect, test } from 'vitest';
import { preciseSums } from '../../src/cli/tisean/precision.ts';
import { geometricGrid } from '../../src/neighbours/pairs/pair-problem.ts';
import { withBackend } from '../../src/pipeline/library.ts';
import { generateSystem } from '../../src/systems/index.ts';

test('a sample is as precise as its -N pairs a scale, and a large -N counts all', async () => {
  const embedding = {
    columns: generateSystem('lorenz', { length: 60_000 }).columns.slice(0, 1),
    tau: 18,
    dimensions: 3,
  };
  const eps = geometricGrid(0.036, 36, 25);
  const [sampled, exact] = await withBackend({ backend: 'cpu' }, 60_000, async (compute) => [
    await preciseSums(compute, embedding, { eps, theiler: 50, pairs: 1000 }),
    await preciseSums(compute, embedding, { eps, theiler: 50, pairs: 1e8 }),
  ]);
  expect([sampled.exact, exact.exact]).toEqual([false, true]);
  const errors = exact.curves.flatMap(({ c }, m) =>
    c.map(
      (share, scale) =>
        Math.log(sampled.curves[m].c[scale] / share) * Math.sqrt(Math.min(1000, share * exact.pairs)),
    ),
  );
  // In units of the standard error of that many pairs, which TISEAN's own errors exceed.
  expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(1);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(3);
});
