import { expect, it } from 'vitest';
import { analyzeForecast } from '../../src/index.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { generateSystem } from '../../src/systems/index.ts';

function autoregressive(memory: number, length: number, seed: number) {
  const random = uniformSource(seed);
  let x = 0;
  return Float64Array.from({ length }, () => {
    x = memory * x + random() - 0.5;
    return x;
  });
}

it.each([0, 0.6, 0.9])('finds the error √(1 − a²ʰ) of AR(1) with a = %s, and no gain over it', async (a) => {
  const { forecast } = await analyzeForecast(autoregressive(a, 30_000, 3), { tau: 1, dim: 2, horizon: 10 });
  expect(forecast.horizons).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  forecast.horizons.forEach((h, i) => {
    // The RMS of 2,000 errors scatters by 1/√4000 of itself, and by twice that where they overlap in time.
    const best = Math.sqrt(1 - a ** (2 * h));
    expect(Math.abs(forecast.linearError[i] / best - 1)).toBeLessThan(0.08);
    // The mean of 8 futures adds an eighth of the variance.
    expect(Math.abs(forecast.error[i] / (best * Math.sqrt(9 / 8)) - 1)).toBeLessThan(0.08);
  });
  expect(forecast.gain).toBeGreaterThan(1);
});

it('foretells the logistic map, which no linear model can, until the error has doubled up to 1', async () => {
  let x = 0.3;
  const series = Float64Array.from({ length: 6000 }, () => {
    x = 4 * x * (1 - x);
    return x;
  });
  const { forecast } = await analyzeForecast(series, { tau: 1, dim: 1, dt: 2 });
  expect(forecast.linearPredictableFor).toBe(0);
  expect(forecast.error[3] / forecast.error[2]).toBeCloseTo(2, 0);
  expect(Math.abs(forecast.predictableFor - Math.log2(1 / forecast.error[0]))).toBeLessThan(2);
  expect(forecast.predictableTime).toBe(2 * forecast.predictableFor);
});

it('foretells Lorenz far further than a linear model, in any units', async () => {
  const [series] = generateSystem('lorenz', { length: 15_000 }).columns;
  const { forecast } = await analyzeForecast(series);
  expect(forecast.linearPredictableFor).toBeGreaterThan(0);
  expect(forecast.predictableFor).toBeGreaterThan(3 * forecast.linearPredictableFor);
  const { tau, dimension: dim } = forecast;
  const scaled = await analyzeForecast(
    series.map((value) => 1e-80 * value + 1e-78),
    { tau, dim },
  );
  expect(scaled.forecast.predictableFor).toBe(forecast.predictableFor);
});

it('never learns from what it forecasts', async () => {
  const noise = autoregressive(0, 3000, 5);
  // The last third repeats itself, so a neighbour from within it would be perfect.
  for (let t = 2100; t < 3000; t++) noise[t] = noise[t - 100];
  const { forecast } = await analyzeForecast(noise, { tau: 1, dim: 3 });
  expect(forecast.predictableFor).toBe(0);
});

it('says why a short series has no forecast, and refuses a horizon beyond it', async () => {
  const series = autoregressive(0.5, 40, 1);
  expect((await analyzeForecast(series)).forecast).toMatchObject({
    horizons: [],
    predictableFor: null,
    reason: expect.stringContaining('too short'),
  });
  await expect(analyzeForecast(series, { horizon: 30 })).rejects.toThrow('`horizon: 30` is too far ahead');
});

it.each([
  [11, 200, 25],
  [12, 1300, 8],
  [13, 2300, 25],
])('does not foretell white noise with a burst: seed %i, at %i', async (seed, start, size) => {
  const series = autoregressive(0, 3000, seed).map((value, t) =>
    t >= start && t < start + 150 ? size * value : value,
  );
  const { forecast } = await analyzeForecast(series, { tau: 1, dim: 2 });
  expect(forecast).toMatchObject({ predictableFor: 0, linearPredictableFor: 0 });
  expect(Math.min(...forecast.error, ...forecast.linearError)).toBeGreaterThan(0.9);
});

it('has no forecast of a last third that is constant', async () => {
  const { forecast } = await analyzeForecast(autoregressive(0.5, 900, 14).fill(0.1, 550), { tau: 1, dim: 2 });
  expect(forecast).toMatchObject({
    error: [],
    predictableFor: null,
    reason: expect.stringContaining('do not vary'),
  });
});
