import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gaussian, STOCHASTIC_PROCESSES } from '../../bench/calibration/stochastic.ts';
import { extent } from '../../src/numerics/extent.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { generateSystem } from '../../src/systems/index.ts';
import { exponentOf, known } from './support.ts';

test.each([
  ['Hénon', 4000, 1, 0],
  ['Hénon', 4000, 1, 0.02],
  ['logistic', 50_000, 1, 0.02],
  ['Rössler', 12_000, 21.3, 0.02],
  // Between its spikes there is only noise, from which short vectors once gave twenty times the exponent.
  ['Rössler z', 15_000, 52.1, 0.02],
])('the interval holds the exponent of %s (%d points, %d a cycle, noise %d)', async (name, ...sampling) => {
  const { series, truth } = known(name, ...sampling);
  const { verdict, interval } = await exponentOf(series);
  expect(verdict).toBe('positive');
  expect(interval[0]).toBeLessThan(truth);
  expect(interval[1]).toBeGreaterThan(truth);
  expect(interval[1]).toBeLessThan(3 * interval[0]);
});

test('chaos in narrow bands gets the mean of ln |f′|', async () => {
  let x = 0.3;
  const series = Float64Array.from({ length: 3000 }, () => {
    x = 3.59 * x * (1 - x);
    return x;
  });
  const truth =
    series.reduce((sum, value) => sum + Math.log(Math.abs(3.59 * (1 - 2 * value))), 0) / series.length;
  expect((await exponentOf(series)).exponent / truth).toBeCloseTo(1, 1);
});

test.each([
  ['Van der Pol', known('Van der Pol', 4000, 33.3).series],
  ['noisy spikes', known('Morris–Lecar', 4000, 55.7, 0.05).series],
  ['three tones', known('three tones', 6000, 21.1).series],
  ['a square wave', Float64Array.from({ length: 6000 }, (_, t) => Math.sign(Math.sin(t / 6.37)))],
  ['an exact period', Float64Array.from({ length: 900 }, (_, t) => [0, 3, 1, 1, 4][t % 5])],
])('%s gets zero', async (_, series) => {
  const { verdict, interval } = await exponentOf(series);
  expect(verdict).toBe('zero');
  expect(interval[0]).toBe(-interval[1]);
});

test.each([
  'Gaussian white noise',
  'smoothed noise',
  'log-normal smooth noise',
  'random steps',
  'noisy oscillator',
])('%s gets no exponent', async (kind) => {
  const series = STOCHASTIC_PROCESSES.find(({ name }) => name === kind).generate(3000, uniformSource(7));
  expect(await exponentOf(series)).toMatchObject({
    verdict: expect.stringMatching(/^(noise-like|inconsistent)$/),
    exponent: null,
    interval: null,
  });
});

// Within a cycle these are deterministic, so neighbours beat a linear model and local maps stretch.
test.each([
  ['spikes', 0.05, (phase) => Math.exp(-(((phase - 0.4) / 0.06) ** 2))],
  ['skewed waves', 0.25, (phase) => Math.sin(2 * Math.PI * phase ** 2)],
])('%s of random length get no exponent', async (_, jitter, shape) => {
  const random = uniformSource(7);
  let [phase, period] = [0, 33];
  const series = Float64Array.from({ length: 6000 }, () => {
    phase += 1 / period;
    if (phase >= 1) [phase, period] = [phase - 1, 33 * Math.exp(jitter * gaussian(random))];
    return shape(phase) + 0.002 * gaussian(random);
  });
  expect((await exponentOf(series)).exponent).toBeNull();
});

// Rounding makes whole neighbourhoods equal, and their maps must not stretch.
test.each(['solenoid', 'Kaplan–Yorke'])(
  '%s rounded to a few levels gets no exponent above its own',
  async (name) => {
    const { series, truth } = known(name, 4000, 1);
    const { min, max } = extent(series);
    const { automatic } = await exponentOf(
      series.map((value) => Math.round((20 * (value - min)) / (max - min))),
    );
    expect(automatic.maps.exponent).toBeLessThan(1.5 * truth);
  },
);

test('units and offset change only the level of the curve', async () => {
  const { series } = known('Hénon', 1500, 1);
  const plain = await exponentOf(series);
  const scaled = await exponentOf(
    series.map((value) => 1e-140 * (value + 50)),
    { dt: 0.5 },
  );
  expect(scaled.exponent / plain.exponent).toBeCloseTo(1, 6);
  expect(scaled.perTime).toBe(2 * scaled.exponent);
  expect(scaled.divergence[3] - plain.divergence[3]).toBeCloseTo(Math.log(1e-140), 6);
});

test('any short series gives plain JSON, and no chaos', async () => {
  const values = fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 100, maxLength: 200 });
  const options = fc.record({
    tau: fc.integer({ min: 1, max: 9 }),
    dim: fc.integer({ min: 1, max: 6 }),
    theiler: fc.constantFrom(0, 20, 500),
    lyapunovSteps: fc.constantFrom(undefined, 1, 500),
    lyapunovMethod: fc.constantFrom(undefined, 'rosenstein', 'kantz'),
  });
  const holds = fc.asyncProperty(values, options, async (series, given) => {
    const section = await exponentOf(series, given);
    expect(JSON.parse(JSON.stringify(section))).toEqual(section);
    expect(section.verdict).not.toBe('positive');
  });
  await fc.assert(holds, { seed: 1, numRuns: 40 });
});

test('it can be cancelled', async () => {
  const controller = new AbortController();
  const controls = { signal: controller.signal, onProgress: () => controller.abort('enough') };
  await expect(exponentOf(known('Hénon', 1500, 1).series, controls)).rejects.toBe('enough');
});

// The drive keeps neighbours in phase, so their distance saturates slowly. Its equations give 1.105 per time unit.
test.each(['pendulum', 'pendulum-short'])('the interval holds the exponent of the %s', async (name) => {
  const { columns, dt } = generateSystem(name);
  const { verdict, interval } = await exponentOf(columns[0]);
  expect(verdict).toBe('positive');
  expect(interval[0]).toBeGreaterThan(0);
  expect(interval[0]).toBeLessThan(1.105 * dt);
  expect(interval[1]).toBeGreaterThan(1.105 * dt);
});
