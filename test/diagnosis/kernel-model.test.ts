import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gaussian } from '../../bench/calibration/stochastic.ts';
import { KernelModel, withKernelModels } from '../../src/diagnosis/kernel-model.ts';
import { timeRange } from '../../src/neighbours/cloud.ts';
import { factorise, solve } from '../../src/numerics/cholesky.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { runningMeans } from '../../src/series/smoothing.ts';

/** The exact process, with the whole kernel's matrix. */
function plainProcess(values, times, { lags, width }, noise) {
  const vector = (t) => Array.from({ length: lags }, (_, c) => values[t - c]);
  const kernel = (a, b) => Math.exp(-a.reduce((sum, x, c) => sum + (x - b[c]) ** 2, 0) / (2 * width ** 2));
  const vectors = Array.from(times, vector);
  const factor = Float64Array.from(
    vectors.flatMap((a, i) => vectors.slice(0, i + 1).map((b) => kernel(a, b))),
  );
  factorise(factor, times.length, noise);
  const solved = (right) => {
    const copy = Float64Array.from(right);
    solve(factor, copy);
    return copy;
  };
  const targets = Array.from(times, (t) => values[t + 1]);
  const level = targets.reduce((a, b) => a + b) / times.length;
  const heights = solved(targets.map((y) => y - level));
  const f = (x) => vectors.reduce((sum, centre, i) => sum + heights[i] * kernel(x, centre), 0);
  const errors = targets.map((_, i) => {
    const kept = noise * solved(targets.map((_, j) => Number(i === j)))[i] - 1 / times.length;
    return (noise * heights[i]) / Math.max(kept, 1 / times.length ** 2);
  });
  const slopes = (t) =>
    vector(t).map(
      (_, c) =>
        (f(vector(t).with(c, values[t - c] + 1e-5)) - f(vector(t).with(c, values[t - c] - 1e-5))) / 2e-5,
    );
  return { errors, slopes };
}

test('at full rank, the errors and the stretching are those of the exact process', () => {
  const cases = fc.record({
    seed: fc.nat(),
    length: fc.integer({ min: 16, max: 45 }),
    lags: fc.integer({ min: 1, max: 4 }),
    width: fc.constantFrom(0.4, 1, 3),
  });
  const holds = fc.property(cases, ({ seed, length, ...shape }) => {
    const random = uniformSource(seed);
    let x = 0.1;
    const values = Float64Array.from({ length }, () => {
      x = 2 * Math.cos(1.5 * x) + 0.4 * gaussian(random);
      return x;
    });
    const times = timeRange(shape.lags - 1, length - 1);
    withKernelModels((memory) => {
      const model = new KernelModel(memory, values, times, shape, { rank: length });
      const plain = plainProcess(values, times, shape, model.noise);
      expect([...model.leaveOneOut()]).toEqual(plain.errors.map((error) => expect.closeTo(error, 3)));
      let displacement = Array(shape.lags).fill(1 / Math.sqrt(shape.lags));
      const growths = Array.from(times, (t) => {
        const next = [
          plain.slopes(t).reduce((sum, slope, c) => sum + slope * displacement[c], 0),
          ...displacement.slice(0, -1),
        ];
        displacement = next.map((part) => part / Math.hypot(...next));
        return Math.hypot(...next);
      });
      expect([...model.logGrowths(times).map(Math.exp)]).toEqual(
        growths.map((growth) => expect.closeTo(growth, 2)),
      );
    });
  });
  fc.assert(holds, { seed: 1, numRuns: 40 });
});

test('running means equal plain ones, on a large offset too', () => {
  const cases = fc.tuple(
    fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 20, maxLength: 60 }),
    fc.integer({ min: 1, max: 9 }),
    fc.integer({ min: 1, max: 9 }),
  );
  const holds = fc.property(cases, ([values, width, every]) => {
    const starts = [...timeRange(0, values.length - width + 1, every)];
    const plain = starts.map((t) => values.slice(t, t + width).reduce((a, b) => a + b) / width);
    const means = runningMeans(
      Float64Array.from(values, (value) => 1e9 + value),
      width,
      every,
    );
    expect(Array.from(means, (value) => value - 1e9)).toEqual(plain.map((value) => expect.closeTo(value, 6)));
  });
  fc.assert(holds, { seed: 1, numRuns: 100 });
});
