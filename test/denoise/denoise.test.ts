import { deviation } from 'd3-array';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { autoregression, resonance, smooth } from '../../bench/calibration/processes/noise.ts';
import { analyze, analyzeSurrogates, denoise } from '../../src/index.ts';
import { diagonalise } from '../../src/numerics/eigen.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { made, rmsDifference, system, withNoise } from '../series/signals.ts';

test('the axes and variances rebuild a symmetric matrix', () => {
  const property = fc.property(fc.integer({ min: 1, max: 9 }), fc.nat(), (size, seed) => {
    const product = (rows, weight) =>
      made(size * size, (at) =>
        made(
          size,
          (k) => weight(k) * rows[k * size + Math.floor(at / size)] * rows[k * size + (at % size)],
        ).reduce((a, b) => a + b),
      );
    const original = product(made(size * size, uniformSource(seed)), () => 1);
    const [matrix, axes] = [original.slice(), original.slice()];
    diagonalise(matrix, axes, size, 0);
    expect(
      rmsDifference(
        product(axes, (k) => matrix[k * size + k]),
        original,
      ),
      // Entries of up to a thousandth of the diagonal's are left, by design.
    ).toBeLessThan(1e-3 * Math.max(...matrix));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  ['Lorenz x', 20_000, 70, 4],
  ['Hénon', 5000, 1, 2],
])('%s with noise has its error cut, and its noise measured', async (name, length, sampling, gain) => {
  const clean = system(name, length, sampling, 21);
  const noisy = withNoise(clean, 0.05, 22);
  const cleaned = await denoise(noisy);
  expect(cleaned).toHaveLength(length);
  expect(rmsDifference(noisy, clean) / rmsDifference(cleaned, clean)).toBeGreaterThan(gain);
  expect(cleaned.denoising.noise / (0.05 * deviation(clean))).toBeGreaterThan(0.8);
  expect(cleaned.denoising.noise / (0.05 * deviation(clean))).toBeLessThan(1.25);
});

test('blocks join without a seam, in any units', async () => {
  const clean = system('Hénon', 20_010, 1).map((value) => 1e-100 * (value + 1000));
  const noisy = withNoise(clean, 0.02);
  const cleaned = await denoise(noisy, { threads: 2 });
  for (const [from, to] of [
    [0, 20_010],
    [9995, 10_015],
  ]) {
    const error = (series) => rmsDifference(series.subarray(from, to), clean.subarray(from, to));
    expect(error(cleaned)).toBeLessThan(0.6 * error(noisy));
  }
});

test('a clean series is hardly touched', async () => {
  const clean = system('Rössler', 3000, 30);
  expect(rmsDifference(await denoise(clean), clean)).toBeLessThan(1e-3 * deviation(clean));
});

test('white noise and a scrap are left as they are, with a warning', async () => {
  for (const series of [autoregression(0)(3000, uniformSource(1)), system('Rössler', 150, 30)]) {
    const cleaned = await denoise(series);
    expect(rmsDifference(cleaned, series)).toBe(0);
    expect(cleaned.denoising).toBeNull();
    expect(cleaned.warnings.map(({ code }) => code)).toContain('not-denoised');
  }
});

const NOISES = { red: autoregression(0.95), resonant: resonance(0.98, 0.25), smooth: smooth(0.03) };

test.each(Object.keys(NOISES))('denoised %s noise gets no d₂ and no exponent', async (name) => {
  const noisy = withNoise(NOISES[name](5000, uniformSource(31)), 0.1);
  const result = await analyze(noisy, { denoise: true, measures: ['dimension', 'lyapunov'], backend: 'cpu' });
  expect(result.preparation.denoising.removed).toBeGreaterThan(0.05 * deviation(noisy));
  expect(result.dimension.d2).toBeNull();
  expect(result.lyapunov.exponent).toBeNull();
});

test('surrogates go through the same cleaning', async () => {
  const noisy = withNoise(NOISES.smooth(900, uniformSource(32)), 0.3);
  const errors = async (isCleaned) => {
    const options = { denoise: isCleaned, tau: 4, dim: 4, surrogateCount: 6, backend: 'cpu' };
    const { surrogates } = await analyzeSurrogates(noisy, options);
    expect(surrogates.denoised).toBe(isCleaned);
    expect(surrogates.linear.statistics[0].surrogates).toEqual(Array(6).fill(expect.any(Number)));
    return surrogates.linear.statistics[0].surrogates;
  };
  expect(Math.max(...(await errors(true)))).toBeLessThan(Math.min(...(await errors(false))));
});
