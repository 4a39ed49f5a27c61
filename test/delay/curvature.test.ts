import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { curvatureDescriber } from '../../src/embedding/delay/curvature-statistics.ts';
import { curvatureHeatMap } from '../../src/embedding/delay/heat-map.ts';
import { pointCurvature } from '../../src/embedding/delay/point-curvature.ts';
import { analyzeCurvature } from '../../src/index.ts';
import { quantile } from '../../src/series/subsample.ts';
import { LORENZ_FILE, refusal, runCli, runJson } from '../support/cli.ts';
import * as signal from './signals.ts';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rowsOf = (text, separator) =>
  text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(separator).map(Number));

test.each([1e-100, 1, 1e100])('a circle of radius %d has the inverse as its curvature', (radius) => {
  const values = pointCurvature(
    signal.sine(500, 100).map((x) => x * radius),
    25,
  );
  expect(values).toHaveLength(473);
  for (const value of values) expect(value * radius).toBeCloseTo(1, 9);
});

test('coincident points count as 0', () => {
  expect([...pointCurvature(Float64Array.of(0, 0, 0, 1, 0, 1, 0), 1)]).toEqual([
    0,
    expect.closeTo(Math.SQRT2),
    0,
    0,
  ]);
});

test('the quantiles are those of the sorted values', () => {
  const values = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 8, maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(values, fc.integer({ min: 1, max: 5 }), (levels, tau) => {
      const series = Float64Array.from(levels);
      const sorted = pointCurvature(series, tau).sort();
      expect(curvatureDescriber(series)(tau).quantiles).toEqual(
        [0.05, 0.25, 0.5, 0.75, 0.95, 0.99].map((level) => ({ level, value: quantile(sorted, level) })),
      );
    }),
    { seed: 1 },
  );
});

test('the heat map holds every point, with x[j] across and x[j−τ] up', () => {
  const parabola = signal.sampled(100, (t) => t * t);
  const { counts, means, colourRange } = curvatureHeatMap(parabola, 40, 2);
  const values = pointCurvature(parabola, 40);
  expect([...counts]).toEqual([30, 28, 0, 0]);
  expect([...means]).toEqual([mean(values.slice(0, 30)), mean(values.slice(30)), 0, 0]);
  expect(colourRange[0]).toBeGreaterThan(0);
});

test('the library describes the smoothed series that the profile came from', async () => {
  const clean = signal.sine(4000, 100);
  const analysis = await analyzeCurvature(signal.noisy(clean, 0.05));
  const { tau, first, x, delayed, values } = analysis.points();
  expect(mean(values) / analysis.delay.curvature.values[tau - 1]).toBeCloseTo(1, 4);
  expect([x.length, delayed.length]).toEqual([values.length, values.length]);
  x.forEach((value, i) => {
    expect(Math.hypot(value - clean[first + i], delayed[i] - clean[first + i - tau])).toBeLessThan(0.09);
  });
  expect((await analysis.statistics())[tau - 1].mean).toBeCloseTo(mean(values), 9);
});

describe('the curvature command', () => {
  test("prints the mean and variance of the authors' program", async () => {
    const expected = rowsOf(readFileSync(join(LORENZ_FILE, '..', 'curvature.txt'), 'utf8'), ' ');
    const { stdout } = await runCli(['curvature', LORENZ_FILE, '--max-tau', '100']);
    expect(stdout).toMatch(/^tau,mean,variance,q5,q25,q50,q75,q95,q99\n/);
    const ratios = rowsOf(stdout, ',').map((row, i) => expected[i].map((value, c) => row[c] / value));
    expect(ratios).toEqual(expected.map(() => [1, expect.closeTo(1, 4), expect.closeTo(1, 4)]));
  });

  test('prints each point for a given delay, the same in CSV and JSON', async () => {
    const args = ['curvature', LORENZ_FILE, '--tau', '18'];
    const [{ stdout }, { points }] = await Promise.all([runCli(args), runJson(args)]);
    expect(points.values).toHaveLength(3000 - 18 - 2);
    expect(rowsOf(stdout, ',').map((row) => [row[0], row[3]])).toEqual(
      points.values.map((value, i) => [19 + i, value]),
    );
  });

  test('prints the heat map at the chosen delay', async () => {
    const { delay, heatMap } = await runJson(['curvature', LORENZ_FILE, '--heat-map']);
    expect(heatMap).toMatchObject({ tau: delay.tau, size: 500 });
    expect(heatMap.cells.reduce((sum, { count }) => sum + count, 0)).toBe(3000 - delay.tau - 2);
  });

  test('refuses what it cannot do', async () => {
    expect(await refusal(['curvature', LORENZ_FILE, '--points', '--heat-map'])).toContain('either');
    expect(await refusal(['curvature', LORENZ_FILE, '--heat-map', '--grid', '0'])).toContain('cells a side');
    const input = signal.autoregressive(5000, 1).join('\n');
    expect(await refusal(['curvature', '-', '--points'], { input })).toContain('--tau');
  });
});
