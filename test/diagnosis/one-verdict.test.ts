// The diagnosis as `analyze` gives it, and what the other sections make of it.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyze, analyzeDimension, analyzeLyapunov } from '../../src/index.ts';
import { conclusion as topic } from '../../src/measures/conclusion/topic.ts';
import { generateSystem } from '../../src/systems/index.ts';
import { diagnosisOf, logistic, made, randomWaves } from './support.ts';

const quick = { backend: 'cpu', threads: 1 };
const both = { ...quick, measures: ['dimension', 'lyapunov'] };

test('Lorenz is chaos, with λ = 0.91 ± 0.05 per time unit', async () => {
  const { columns, dt } = generateSystem('lorenz');
  const { conclusion, lyapunov } = await analyze(columns[0], { ...quick, measures: ['lyapunov'], dt });
  expect(conclusion).toMatchObject({ kind: 'chaotic', dynamics: 'chaos', doubt: null, parts: [] });
  expect(Object.values(conclusion.probabilities).reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  expect(conclusion.grounds).toHaveLength(3);
  expect(Math.abs(lyapunov.perTime - 0.91)).toBeLessThan(0.05);
});

test('no option of a measure changes the verdict, and random waves get no d₂ and no λ under any', async () => {
  const series = made(6000, 11, randomWaves);
  const { conclusion } = await analyze(series, quick);
  expect(conclusion).toMatchObject({ kind: 'nonlinear', dynamics: 'noisy-cycle' });
  for (const options of [
    { tau: 3 },
    { tau: 9, dim: 2, theiler: 0, seed: 5, norm: 'euclidean' },
    { denoise: true },
  ]) {
    const result = await analyze(series, { ...both, ...options });
    expect(result.conclusion).toEqual(conclusion);
    expect([result.dimension.d2, result.lyapunov.exponent]).toEqual([null, null]);
  }
  expect((await analyze(series, { ...quick, measures: ['entropy'] })).conclusion).toEqual(conclusion);
  expect((await analyzeDimension(series, { ...quick, tau: 3 })).dimension.d2).toBeNull();
  expect((await analyzeLyapunov(series, quick)).lyapunov.reason).toContain('a noisy cycle');
});

test('units and offset hardly change the probabilities', async () => {
  const series = made(80, 3, (random, normal) => {
    const next = logistic(3.8)(random);
    return () => next() + 0.05 * normal();
  });
  const { probabilities } = await diagnosisOf(series);
  for (const [scale, offset] of [
    [1e-140, 0],
    [1e140, 0],
    [1, 1e6],
  ]) {
    const scaled = await diagnosisOf(series.map((value) => scale * (value + offset)));
    expect(scaled.probabilities.chaos).toBeCloseTo(probabilities.chaos, 3);
  }
});

test('a short chaotic series gets its exponent from the diagnosis', async () => {
  const { conclusion, lyapunov } = await analyze(made(25, 1, logistic(4)), { ...quick, all: true });
  expect(conclusion.dynamics).toBe('chaos');
  expect(lyapunov).toMatchObject({
    verdict: 'positive',
    exponent: conclusion.exponent.value,
    interval: conclusion.exponent.interval,
  });
  expect(lyapunov.automatic.source).toBe('diagnosis');
});

test('a sine with noise is regular, and no section calls it noise', async () => {
  const series = made(4000, 2, (_, normal) => (t) => Math.sin(0.19 * t) + 0.3 * normal());
  const { conclusion, dimension, lyapunov } = await analyze(series, both);
  expect([conclusion.kind, lyapunov.verdict]).toEqual(['regular', 'zero']);
  expect(dimension.verdict).not.toBe('noise-like');
  expect(dimension.reason).not.toMatch(/is (such )?noise/);
});

test('a series that changes gets a verdict for each part, none for the whole, and no d₂', async () => {
  const parts = [made(2000, 1, logistic(3.88)), made(3000, 1, logistic(3.84))];
  const { conclusion, dimension, lyapunov } = await analyze(Float64Array.of(...parts[0], ...parts[1]), both);
  expect(conclusion).toMatchObject({
    kind: 'undecided',
    dynamics: 'unknown',
    doubt: 'changes',
    probabilities: null,
  });
  expect(conclusion.parts.map(({ dynamics }) => dynamics)).toEqual(['chaos', 'regular']);
  expect(Math.abs(conclusion.parts[1].skip - 2000)).toBeLessThan(300);
  expect([dimension.d2, lyapunov.exponent]).toEqual([null, null]);
});

test('parts that agree give their verdict to the whole, and say where', async () => {
  const series = made(6000, 1, logistic(3.95)).map((value, t) => (t < 2500 ? value : 3 * value));
  const { dynamics, parts, reason } = await diagnosisOf(series);
  expect([dynamics, ...parts.map((part) => part.dynamics)]).toEqual(['chaos', 'chaos', 'chaos']);
  expect(reason).toMatch(/^This holds where the series is steady, in samples 1…\d+ and samples \d+…6000\./);
});

test('a conclusion of version 0.2.0 is still shown', () => {
  const stored = { kind: 'linear-noise', reason: 'As stored.' };
  expect(topic.describe(stored)).toMatchObject({ value: 'linear noise', reason: 'As stored.' });
  expect(topic.table.map(({ cell }) => cell(stored))).toEqual(['linear-noise', null, null, null]);
});

test('any series gives plain JSON and whole sentences', async () => {
  const runs = fc.array(
    fc.tuple(fc.oneof(fc.integer({ min: 0, max: 2 }), fc.integer()), fc.constantFrom(1, 1, 1, 2, 30, 700)),
    { minLength: 25, maxLength: 60 },
  );
  const holds = fc.asyncProperty(runs, async (values) => {
    const found = await diagnosisOf(
      Float64Array.from(values.flatMap(([value, count]) => Array(count).fill(value))),
    );
    expect(JSON.parse(JSON.stringify(found))).toEqual(found);
    expect(found.reason).not.toMatch(/NaN|Infinity|undefined|null/);
    expect(found.doubt === null).toBe(found.dynamics !== 'unknown');
  });
  await fc.assert(holds, { seed: 1, numRuns: 60 });
});
