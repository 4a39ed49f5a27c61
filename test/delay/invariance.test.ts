import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sharedBackend } from './backend.ts';
import * as signal from './signals.ts';

const { delayOf } = sharedBackend();
const lorenz = signal.lorenz(3000, 0.01);

test.each([
  ['clean', lorenz],
  ['noisy', signal.noisy(lorenz, 0.05)],
  ['rounded', signal.rounded(lorenz, 0.5)],
  ['under-sampled', signal.rounded(signal.rossler(3000, 0.72), 0.1)],
  ['periodic', signal.sine(3000, 50)],
  ['random', signal.autoregressive(3000, 1)],
])('units and offset do not change the delay of a %s series', async (kind, series) => {
  const summary = ({ tau, method, preprocessing }) => [tau, method, preprocessing.smoothing];
  const expected = summary(await delayOf(series));
  // A random walk has no delay to find.
  if (kind !== 'random') expect(expected[0]).toBeGreaterThan(0);
  const change = fc.record({
    power: fc.integer({ min: -1000, max: 1000 }),
    sign: fc.constantFrom(1, -1),
    offset: fc.constantFrom(0, 273.15, -1e5, 1e7),
  });
  await fc.assert(
    fc.asyncProperty(change, async ({ power, sign, offset }) => {
      const converted = series.map((x) => (x + offset) * sign * 10 ** (power / 10));
      expect(summary(await delayOf(converted))).toEqual(expected);
    }),
    { seed: 1, numRuns: 6 },
  );
});

test('any short series gets a result that JSON can hold', async () => {
  const value = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.float({ min: -1e6, max: 1e6, noNaN: true }));
  const runs = fc.array(fc.tuple(value, fc.integer({ min: 1, max: 40 })), { minLength: 2, maxLength: 40 });
  await fc.assert(
    fc.asyncProperty(runs, fc.boolean(), async (pieces, summed) => {
      let total = 0;
      const values = pieces.flatMap(([level, count]) => Array(count).fill(level));
      const series = Float64Array.from(values, (x) => {
        total = summed ? total + x : x;
        return total;
      });
      fc.pre(series.length >= 32 && series.some((x) => x !== series[0]));
      const delay = await delayOf(series);
      expect(JSON.parse(JSON.stringify(delay))).toEqual(delay);
      expect(delay.tau !== null || delay.codes.includes('no-minimum')).toBe(true);
    }),
    { seed: 1, numRuns: 200 },
  );
});
