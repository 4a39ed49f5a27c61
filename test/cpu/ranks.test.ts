import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rankSamples } from '../../src/compute/ranks.ts';
import { uniformSource } from '../../src/numerics/random.ts';

const value = fc.oneof(
  fc.double({ min: -1e150, max: 1e150, noNaN: true }),
  fc.integer({ min: -9, max: 9 }).map((tenths) => tenths / 10),
  fc.integer({ min: 0, max: 50 }).map((step) => 1e6 + step * 2 ** -30),
  fc.constantFrom(0, -0),
);

test('ranges of ranks hold exactly the samples within the radius, and ties go by time', () => {
  const radii = fc.constantFrom(0, 2 ** -28, 0.3, 1e7);
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 80, size: 'max' }), radii, (x, radius) => {
      const { order, rank, low, high } = rankSamples([Float64Array.from(x)], radius);
      expect([...order]).toEqual([...x.keys()].sort((t, u) => x[t] - x[u]));
      const close = x.map((_, t) => x.map((_, u) => low[t] <= rank[u] && rank[u] < high[t]));
      expect(close).toEqual(x.map((a) => x.map((b) => Math.abs(a - b) <= radius)));
    }),
    { seed: 5, numRuns: 60 },
  );
});

const random = uniformSource(6);

test.each([
  ['even', () => random(), 1e-3],
  ['rounded', () => Math.round(20 * random()) / 10, 0.3],
  ['with far outliers', () => (random() < 0.001 ? 1e12 : 1) * random(), 0.01],
  ['over all magnitudes', () => Math.sign(random() - 0.5) * 2 ** (2097 * random() - 1074), 1],
])('so they do for long columns whose values are %s', (_, value, radius) => {
  const x = Float64Array.from({ length: 50_000 }, value);
  const { order, rank, low, high } = rankSamples([x.subarray(0, 25_000), x.subarray(25_000)], radius);
  expect(order).toEqual(Uint32Array.from([...x.keys()].sort((t, u) => x[t] - x[u])));
  const isClose = (t: number, place: number) => Math.abs(x[t] - x[order[place]]) <= radius;
  const isRight = (t: number) =>
    order[rank[t]] === t &&
    isClose(t, low[t]) &&
    isClose(t, high[t] - 1) &&
    !isClose(t, low[t] - 1) &&
    !isClose(t, high[t]);
  expect([...x.keys()].filter(isRight)).toHaveLength(x.length);
});
