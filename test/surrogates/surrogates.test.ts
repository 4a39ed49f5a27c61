import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { autoregression, smooth } from '../../bench/calibration/processes/noise.ts';
import { analyzeSurrogates } from '../../src/index.ts';
import { testSurrogates } from '../../src/measures/surrogates/estimate.ts';
import { makeSurrogates } from '../../src/measures/surrogates/make.ts';
import { rankTest } from '../../src/measures/surrogates/significance.ts';
import { take, withMatchedEnds } from '../../src/measures/surrogates/stretch.ts';
import { fourierTransform } from '../../src/numerics/fourier.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { ranking } from '../../src/numerics/ranks.ts';
import { made, rmsDifference, system, tone, withNoise } from '../series/signals.ts';

const inline = { backend: { threads: 0 } };
const run = (series, more = {}) =>
  testSurrogates(inline, series, {
    tau: 6,
    dimension: 4,
    theiler: 30,
    method: 'iaaft',
    count: 19,
    seed: 1,
    denoise: false,
    ...more,
  });

test('ranking agrees with sorting', () => {
  const property = fc.property(
    fc.array(fc.float({ noNaN: true }), { minLength: 1, maxLength: 60 }),
    (list) => {
      const values = Float64Array.from(list);
      expect(Float64Array.from(ranking(list.length)(values), (t) => values[t])).toEqual(
        values.slice().sort(),
      );
    },
  );
  fc.assert(property, { seed: 1 });
});

test('of exchangeable rows, exactly one in twenty is rejected, however many statistics there are', () => {
  const random = uniformSource(3);
  const rows = Array.from({ length: 40 }, () => [random(), random() ** 3]);
  const tests = rows.map((_, i) =>
    rankTest(['forecast-error', 'time-asymmetry'], [...rows.slice(i), ...rows.slice(0, i)], null),
  );
  expect(tests.filter(({ rejected }) => rejected)).toHaveLength(2);
  expect(Math.min(...tests.map(({ p }) => p))).toBe(1 / 40);
});

test('matched ends hold a whole number of the periods of a tone', () => {
  const series = withNoise(made(1500, tone(1 / 37.3)), 0.05);
  const stretch = withMatchedEnds(series, { skip: 0, length: 1500, every: 1 }, 5);
  const periods = take(series, stretch).length / 37.3;
  expect(periods).toBeGreaterThan(28);
  expect(Math.abs(periods - Math.round(periods))).toBeLessThan(0.01);
});

describe('the tests', () => {
  test.each([
    [21, 14],
    [22, 20],
    [23, 9],
  ])('see sharp waves at random times, whatever the delay: seed %i', async (seed, width) => {
    const random = uniformSource(seed);
    const waves = new Float64Array(3000);
    for (let start = 0; start < 2950; start += width + Math.floor(90 * random())) {
      for (let t = 0; t < width; t++)
        waves[start + t] = Math.exp((-5 * t) / width) - 0.5 * Math.sin((Math.PI * t) / width);
    }
    const series = withNoise(waves, 0.3, seed);
    const { surrogates } = await analyzeSurrogates(series, { surrogateCount: 19, backend: 'cpu' });
    expect(surrogates.p).toBe(0.05);
    expect(surrogates.linear.stretch.length).toBeGreaterThan(1000);
    expect(surrogates.reason).not.toMatch(/chaos|noise|noisy/);
    const given = await run(series, { tau: 40, count: 1 });
    expect(given.tau).toBe(40);
    expect(given.linear.stretch.length).toBeGreaterThan(1000);
  });

  test('reject about 5% of linear noises, also smooth or distorted ones', async () => {
    const kinds = [autoregression(0.8), smooth(0.08)];
    let rejected = 0;
    for (let seed = 0; seed < 100; seed++) {
      const noise = kinds[seed % 2](400, uniformSource(seed));
      const series = seed % 4 < 2 ? noise : noise.map(Math.exp);
      const { linear } = await run(series, { tau: 2, dimension: 3, theiler: 10, seed });
      rejected += linear.rejected;
    }
    // At a true rate of 5%, more than 12 of 100 happens once in 700, and none once in 170.
    expect(rejected).toBeGreaterThan(0);
    expect(rejected).toBeLessThanOrEqual(12);
  });

  test('tell chaos from linear noise and from a noisy cycle', async () => {
    const rossler = await run(withNoise(system('Rössler', 5000, 25), 0.02));
    expect([rossler.linear.rejected, rossler.cycle.rejected]).toEqual([true, true]);
    const lorenz = await run(withNoise(system('Lorenz x', 3000, 25), 0.02));
    expect(lorenz).toMatchObject({ p: 0.05, rejected: true, cycle: null, cycles: 0 });
  });

  test('seldom reject a cycle, clean, noisy, doubled or on a drift', async () => {
    let rejected = 0;
    for (let seed = 0; seed < 24; seed++) {
      const cycle = system(['Van der Pol', 'Rössler, period 2'][seed % 2], 2000, 21.3 + seed, seed);
      const drift = autoregression(0.999)(2000, uniformSource(seed));
      const series = [cycle, withNoise(cycle, 0.05, seed), cycle.map((value, t) => value + 0.005 * drift[t])][
        seed % 3
      ];
      const result = await run(series, { seed });
      expect(result.cycle, `the cycle test of series ${seed}`).not.toBeNull();
      rejected += result.cycle.rejected;
    }
    // At a true rate of 5%, more than 5 of 24 happens once in 1,000.
    expect(rejected).toBeLessThanOrEqual(5);
  });

  test('give nulls and a reason where nothing can be tested', async () => {
    const short = await run(system('Lorenz x', 120, 25));
    expect(short).toMatchObject({
      p: null,
      rejected: false,
      linear: null,
      reason: expect.stringContaining('too short'),
    });
    const few = await run(system('Lorenz x', 1000, 25), { count: 5 });
    expect(few).toMatchObject({ rejected: false, reason: expect.stringContaining('`surrogateCount`') });
    const glitch = await run(made(1000, (t) => Number(t === 500)));
    expect(JSON.parse(JSON.stringify(glitch))).toEqual(glitch);
  });

  test('depend on the seed, and not on the threads or the units', async () => {
    const series = withNoise(system('Lorenz x', 3001, 25), 0.02);
    const section = async (values, options) =>
      (await analyzeSurrogates(values, { tau: 4, dim: 4, surrogateCount: 20, backend: 'cpu', ...options }))
        .surrogates;
    const first = await section(series, { threads: 1 });
    expect(first.linear.statistics[0].surrogates).toHaveLength(20);
    expect(
      await section(
        series.map((value) => value * 2 ** -400),
        { threads: 2 },
      ),
    ).toEqual(first);
    expect((await section(series, { seed: 2 })).linear.statistics[0]).not.toEqual(first.linear.statistics[0]);
  });
});

describe('written surrogates', () => {
  const series = system('Rössler', 1009, 20);
  const amplitudes = (values) => {
    const [re, im] = [values.slice(), new Float64Array(values.length)];
    fourierTransform(values.length).forward(re, im);
    return re.map((real, k) => Math.hypot(real, im[k]) / Math.sqrt(values.length));
  };

  test.each(['iaaft', 'cycle'])(
    'of kind %s are new orders of the same values, at a prime length',
    async (method) => {
      const all = await makeSurrogates(inline, series, { method, count: 3, seed: 1 });
      expect(new Set([series, ...all].map(String)).size).toBe(4);
      for (const surrogate of all) expect(surrogate.slice().sort()).toEqual(series.slice().sort());
    },
  );

  test('keep the spectrum', async () => {
    const [surrogate] = await makeSurrogates(inline, series, { method: 'iaaft', count: 1, seed: 1 });
    const size = rmsDifference(
      series,
      made(1009, () => 0),
    );
    expect(rmsDifference(amplitudes(surrogate), amplitudes(series))).toBeLessThan(0.05 * size);
  });

  test('are refused where there are no cycles to keep', async () => {
    const noise = autoregression(0.5)(2000, uniformSource(1));
    await expect(makeSurrogates(inline, noise, { method: 'cycle', count: 1, seed: 1 })).rejects.toThrow(
      /no regular cycles/,
    );
  });
});
