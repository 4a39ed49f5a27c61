import { describe, expect, test } from 'vitest';
import type { Compute } from '../../src/compute/scheduling/schedule.ts';
import { meanCurvature } from '../../src/embedding/delay/curvature.ts';
import { mutualInformation } from '../../src/embedding/delay/mutual-information.ts';
import { fixtureRows, LORENZ, plainCurvature, plainMutual, wave } from './plain.ts';

const CURVATURE_TOLERANCE = 1e-3;
const fine = wave(9001, { step: 0.001 });

export function delayTests(compute: Compute) {
  describe('curvature', () => {
    test("matches the authors' program", async () => {
      const means = await meanCurvature(compute, LORENZ[0], 1, 100);
      const rows = fixtureRows('curvature.txt');
      expect(rows).toHaveLength(100);
      for (const [tau, mean] of rows) {
        expect(Math.abs(means[tau - 1] / mean - 1), `τ = ${tau}`).toBeLessThan(CURVATURE_TOLERANCE);
      }
    });

    test.each([
      ['finely sampled data', fine, 95, 115],
      ['finely sampled data with an offset of 10⁵', fine.map((x) => x + 1e5), 1, 20],
      ['finely sampled data scaled by 10⁻¹⁵', fine.map((x) => x * 1e-15), 1, 20],
      ['data scaled by 10¹⁵', LORENZ[0].map((x) => x * 1e15), 1, 9],
      ['noise', wave(4099, { noise: 5 }), 1, 17],
      ['rounded values, with coincident points', LORENZ[0].map(Math.round), 1, 33],
      ['the longest delays', fine, 8980, 8998],
      ['the shortest series', Float64Array.of(0, 1, 3, 2), 1, 1],
    ])('matches f64 on %s', async (_name, series, first, last) => {
      const means = await meanCurvature(compute, series, first, last);
      for (let tau = first; tau <= last; tau++) {
        const error = Math.abs(means[tau - first] / plainCurvature(series, tau) - 1);
        expect(error, `τ = ${tau}`).toBeLessThan(CURVATURE_TOLERANCE);
      }
    });

    test('is 0 on a straight line', async () => {
      const line = Float64Array.from({ length: 600 }, (_, t) => 3 * t);
      expect(await meanCurvature(compute, line, 1, 5)).toEqual(new Float64Array(5));
    });
  });

  describe('mutual information', () => {
    test.each([
      ['mutual.txt', LORENZ[0], 100, 16],
      ['mutual-flags.txt', LORENZ[2].subarray(100, 2600), 40, 32],
    ])("matches TISEAN's %s", async (file, series, last, bins) => {
      const values = await mutualInformation(compute, series, 0, last, bins);
      const rows = fixtureRows(file);
      expect(rows).toHaveLength(last + 1);
      for (const [tau, value] of rows) expect(values[tau], `τ = ${tau}`).toBeCloseTo(value, 5);
    });

    test.each([
      [9217, 16, 0, 30],
      [3073, 7, 3050, 3072],
      [1201, 2, 1, 1100],
      [3100, 256, 5, 6],
      [2, 16, 0, 1],
    ])('matches f64 on %i points with %i bins, τ = %i…%i', async (length, bins, first, last) => {
      const series = wave(length, { noise: 0.3 });
      const values = await mutualInformation(compute, series, first, last, bins);
      for (let tau = first; tau <= last; tau++) {
        expect(values[tau - first], `τ = ${tau}`).toBeCloseTo(plainMutual(series, tau, bins), 10);
      }
    });
  });
}
