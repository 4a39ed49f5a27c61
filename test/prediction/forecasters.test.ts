import fc from 'fast-check';
import { expect, test } from 'vitest';
import { delayCloud, lagCloud, timeRange } from '../../src/neighbours/cloud.ts';
import { NeighbourIndex } from '../../src/neighbours/neighbour-index.ts';
import { moments } from '../../src/numerics/moments.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import {
  meanAbsoluteError,
  meanSquareError,
  residuals,
  squaresByQuery,
} from '../../src/prediction/forecast.ts';
import { linearForecaster } from '../../src/prediction/linear-forecaster.ts';
import { neighbourForecaster } from '../../src/prediction/neighbour-forecaster.ts';

const RUNS = { seed: 1, numRuns: 40 };
const [library, queries] = [timeRange(5, 80), timeRange(80, 95)];
const horizons = fc.integer({ min: -5, max: 5 });
const noise = (seed) => Float64Array.from({ length: 100 }, uniformSource(seed));

test('neighbours forecast any target by its mean after the nearest vectors', () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 9 }), horizons, (seed, k, horizon) => {
    const [x, target] = [noise(seed), noise(seed + 1)];
    const index = new NeighbourIndex(delayCloud(x, { tau: 2, dimensions: 2, direction: 'back' }), {
      library,
    });
    const { predicted, observed } = neighbourForecaster(index.nearest(queries, { k }), queries)(
      target,
      horizon,
    );
    for (const [q, t] of queries.entries()) {
      const distance = (s) => Math.hypot(x[s] - x[t], x[s - 2] - x[t - 2]);
      const nearest = [...library].sort((a, b) => distance(a) - distance(b)).slice(0, k);
      expect(predicted[q]).toBeCloseTo(nearest.reduce((sum, s) => sum + target[s + horizon], 0) / k, 12);
      expect(observed[q]).toBe(target[t + horizon]);
    }
  });
  fc.assert(property, RUNS);
});

test('weights replace the mean, and the errors are those of observed less predicted', () => {
  const table = { k: 2, times: Int32Array.of(0, 1, 1, 2), weights: Float64Array.of(0.25, 0.75, 2, -1) };
  const forecast = neighbourForecaster(table, [2, 0])(Float64Array.of(0, 4, 8, 6), 1);
  expect([...forecast.predicted]).toEqual([7, 10]);
  expect([...residuals(forecast)]).toEqual([-1, -6]);
  expect([...squaresByQuery([forecast, forecast])]).toEqual([2, 72]);
  expect([meanAbsoluteError(forecast), meanSquareError(forecast)]).toEqual([3.5, 18.5]);
});

test('the linear forecaster finds a linear rule in any units, from the library alone', () => {
  const property = fc.property(
    fc.nat(),
    fc.constantFrom(1e-200, 1, 1e200),
    horizons,
    (seed, unit, horizon) => {
      const x = noise(seed).map((value) => unit * (value + 10));
      const rule = (t) => 5 * unit + 2 * x[t] - 3 * x[t - 4];
      const target = x.map((_, t) => (t - horizon < queries[0] ? rule(t - horizon) : 0));
      const forecaster = linearForecaster(lagCloud(x, [0, -1, -4]), queries, { library, scale: moments(x) });
      const { predicted } = forecaster(target, horizon);
      for (const [q, t] of queries.entries()) expect(predicted[q] / unit).toBeCloseTo(rule(t) / unit, 10);
    },
  );
  fc.assert(property, RUNS);
});
