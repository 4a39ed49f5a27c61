import { describe, expect, test } from 'vitest';
import { generateSystem } from '../../src/systems/index.ts';
import { sharedBackend } from './backend.ts';
import * as signal from './signals.ts';

const { delayOf } = sharedBackend();
const measured = (name, options) => generateSystem(name, options).columns[0];
const lorenz = measured('lorenz');
const pendulum = measured('pendulum-short');
const { between } = signal;

describe('a clean series', () => {
  test('is left as it is, and gives its minima with their basins and depths', async () => {
    const delay = await delayOf(lorenz);
    expect(delay).toMatchObject({ tau: 18, method: 'curvature', warnings: [] });
    expect(Object.values(delay.preprocessing).filter(Boolean)).toEqual([]);
    expect(delay.curvature).toMatchObject({ range: [13, 22], depth: between(0.6, 0.75) });
    expect(delay.ami.firstMinimum).toBe(17);
    expect(delay.ami.minima).toEqual([
      { tau: 17, depth: between(0.05, 0.1) },
      { tau: 60, depth: between(0.45, 0.6) },
    ]);
  });

  test.each([14.3, 20, 100, 628.3])('a sine of period %d gets a quarter of it', async (period) => {
    expect((await delayOf(signal.sine(10_000, period))).tau).toEqual(between(0.24 * period, 0.28 * period));
  });

  test.each([
    ['Rössler', signal.rossler, [0.02, 0.1, 0.4], [1, 1.7]],
    ['Lorenz', signal.lorenz, [0.002, 0.03, 0.05], [0.15, 0.22]],
    ['van der Pol', signal.vanDerPol(1), [0.02, 0.1, 0.5], [1.4, 1.8]],
    ['Mackey–Glass', signal.mackeyGlass, [0.5, 1, 3, 6], [5, 14]],
  ])('%s gets about the same time at any sampling rate', async (_, system, steps, [low, high]) => {
    for (const dt of steps) {
      expect((await delayOf(system(10_000, dt))).tau * dt, `dt = ${dt}`).toEqual(between(low, high));
    }
  });

  test('a spike in the profile does not close the basin', async () => {
    expect((await delayOf(signal.twoTones(100_000, 2000))).tau).toEqual(between(260, 600));
  });

  test('a shallow minimum leaves the choice to the forecast', async () => {
    const delay = await delayOf(signal.thomas(20_000, 0.25));
    expect(delay).toMatchObject({ tau: between(2, 12), method: 'forecast', codes: ['shallow-minimum'] });
  });

  test('smooth pulses are not taken for under-sampling', async () => {
    const pulses = signal.sine(10_000, 100.3).map((x) => Math.exp(20 * x));
    const { tau, codes } = await delayOf(pulses);
    expect(tau).toBeGreaterThan(1);
    expect(codes).not.toContain('undersampled');
  });

  test.each([200, 500, 1000])('%d points are enough', async (length) => {
    expect((await delayOf(lorenz.slice(0, length))).tau).toEqual(between(14, 23));
  });
});

describe('a damaged series', () => {
  test.each([0.001, 0.003, 0.01, 0.03, 0.1, 0.2])('Lorenz with %d of uniform noise', async (noise) => {
    const { tau, preprocessing } = await delayOf(measured('lorenz', { noise }));
    const deviation = (noise * 19.2) / Math.sqrt(3);
    expect(tau).toEqual(between(17, 23));
    expect(preprocessing).toMatchObject({
      noise: between(0.9 * deviation, 1.15 * deviation),
      dithered: false,
    });
    expect(preprocessing.smoothing).toBeGreaterThan(0);
  });

  test.each([
    ['Lorenz in 8 bits', lorenz, 38.5 / 255, [13, 23]],
    ['Lorenz in integers', lorenz, 1, [13, 23]],
    ['the pendulum with two decimals', pendulum, 0.01, [50, 125]],
  ])('%s is dithered', async (_, series, quantum, [low, high]) => {
    expect(await delayOf(signal.rounded(series, quantum))).toMatchObject({
      tau: between(low, high),
      preprocessing: { quantum: expect.closeTo(quantum, 6), dithered: true },
    });
  });

  test.each([
    ['Gaussian noise', () => signal.noisy(lorenz, 0.1)],
    ['coloured noise', () => signal.noisy(lorenz, 0.1, { memory: 0.95 })],
    ['noise behind a moving average', () => measured('lorenz', { noise: 0.1, filter: 10 })],
    ['hum', () => lorenz.map((x, t) => x + 0.1 * Math.sin(t * 1.1))],
    ['spikes', () => signal.withSpikes(lorenz, 50, 200)],
    ['spikes and noise', () => signal.withSpikes(signal.noisy(lorenz, 0.05), 50, 200)],
    ['clipping', () => lorenz.map((x) => Math.max(-12, Math.min(12, x)))],
    ['a trend', () => lorenz.map((x, t) => x + t / 500)],
    ['two significant digits', () => lorenz.map((x) => Number(x.toPrecision(2)))],
  ])('Lorenz with %s stays in its basin', async (_, make) => {
    expect(await delayOf(make())).toMatchObject({ tau: between(13, 23), method: 'curvature' });
  });

  test('a sine is found beneath noise larger than itself', async () => {
    expect((await delayOf(signal.noisy(signal.sine(10_000, 100), 1.5))).tau).toEqual(between(22, 28));
  });

  test('raw leaves it untreated, and says what that costs', async () => {
    const hidden = await delayOf(measured('lorenz-noisy'), { raw: true });
    expect(hidden).toMatchObject({
      tau: between(8, 30),
      method: 'forecast',
      preprocessing: { smoothing: null, dithered: false },
    });
    expect(hidden.warnings[0].message).toContain('without `raw`');
    const misled = await delayOf(measured('lorenz', { noise: 0.01 }), { raw: true });
    expect(misled).toMatchObject({ curvature: { tau: between(45, 55) } });
  });
});

describe('the sampling rate', () => {
  test.each([
    ['Hénon', signal.henon],
    ['logistic', signal.logistic],
    ['Ikeda', signal.ikeda],
  ])('the %s map gets 1', async (_, map) => {
    for (const length of [300, 10_000]) {
      expect(await delayOf(map(length))).toMatchObject({
        tau: 1,
        codes: ['undersampled'],
        preprocessing: { undersampled: true, smoothing: null, noise: null },
      });
    }
  });

  test('eight rounded samples a cycle get the minimum of AMI', async () => {
    const series = signal.rounded(signal.rossler(10_000, 0.72), 0.1);
    expect(await delayOf(series)).toMatchObject({ tau: 2, method: 'ami', codes: ['undersampled'] });
  });

  test('a heavily over-sampled series is thinned, and offered the check', async () => {
    const delay = await delayOf(signal.rounded(signal.sine(400_000, 20_000.5), 0.001));
    expect(delay).toMatchObject({ tau: between(4800, 5200), codes: ['oversampled'] });
    expect(delay.preprocessing.thinning).toBeGreaterThan(1);
    expect(delay.warnings[0].message).toMatch(/`every: 2\d\d`/);
  });
});

describe('no minimum', () => {
  test('white noise gets 1', async () => {
    expect(await delayOf(signal.autoregressive(10_000, 0))).toMatchObject({ tau: 1, ami: { tau: null } });
  });

  test.each([0.9, 0.99])(
    'noise of memory %d gets a delay within its memory, after a bounded search',
    async (memory) => {
      const delay = await delayOf(signal.autoregressive(50_000, memory, 5));
      expect(delay).toMatchObject({
        tau: between(1, 1 / (1 - memory)),
        method: 'forecast',
        codes: ['no-minimum'],
      });
      expect(delay.curvature.values.length).toBeLessThan(200);
    },
  );

  test.each([
    ['a line', (t) => 0.37 * t],
    ['a decay', (t) => Math.exp(-t / 1000)],
  ])('%s only drifts', async (_, at) => {
    const { tau, reason } = await delayOf(signal.sampled(5000, at));
    expect([tau, reason]).toEqual([null, expect.stringContaining('only drifts')]);
  });

  test('a square wave gets a delay within half its cycle', async () => {
    const square = signal.sine(10_000, 100.3).map(Math.sign);
    expect(await delayOf(square)).toMatchObject({
      tau: between(4, 50),
      method: 'forecast',
    });
  });

  test('a short maxTau is named as the cause', async () => {
    const { tau, curvature, warnings } = await delayOf(lorenz, { maxTau: 15 });
    expect([tau, curvature.values.length]).toEqual([between(4, 15), 15]);
    expect(warnings[0].message).toContain('`maxTau`');
  });
});

test('a given delay is used beside the profiles, if it fits', async () => {
  expect(await delayOf(lorenz, { tau: 7 })).toMatchObject({
    tau: 7,
    method: 'given',
    curvature: { tau: 18 },
  });
  await expect(delayOf(lorenz.slice(0, 100), { tau: 98 })).rejects.toThrow(/`tau: 98` is too long/);
  await expect(delayOf(lorenz.slice(0, 100), { maxTau: 98 })).rejects.toThrow(/`maxTau: 98` is too long/);
});
