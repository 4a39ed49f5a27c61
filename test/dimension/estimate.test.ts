import { describe, expect, it } from 'vitest';
import { gaussian } from '../../bench/calibration/stochastic.ts';
import { escapeTime, escapeWindow } from '../../src/embedding/escape-time.ts';
import { refitDimension } from '../../src/measures/correlation-dimension/refit.ts';
import { dimensionWarnings } from '../../src/measures/correlation-dimension/warnings.ts';
import { geometricGrid } from '../../src/neighbours/pairs/pair-problem.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { generateSystem } from '../../src/systems/index.ts';
import { estimator, sampled, stochastic } from './support.ts';

const estimate = estimator();
const estimateOnThree = estimator(3);
const lorenz = generateSystem('lorenz').columns;
const state = lorenz.map((column) => column.slice(0, 12_000));
const [x] = state;

describe('Lorenz x', () => {
  it('has d₂ = 2.05 ± 0.05 from precise samples of the pairs, on any number of threads', async () => {
    const result = await estimate(lorenz[0], { tau: 18 });
    expect(result.d2).toBeCloseTo(2.05, 1);
    const [low, high] = result.region;
    const { eps, curves, exact } = result.sums;
    const errors = curves[6].relativeError.filter(
      (_, i) => Math.log(eps[i]) >= low && Math.log(eps[i]) <= high,
    );
    expect(exact).toBe(false);
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(0.01);
    expect(await estimateOnThree(lorenz[0], { tau: 18 })).toEqual(result);
  });

  it.each([
    [1e-15, 0],
    [-3e9, 0],
    [0.01, 1e5],
  ])('has the same d₂ when scaled by %d and offset by %d', async (scale, offset) => {
    const plain = await estimate(x, { tau: 18 });
    const moved = await estimate(
      x.map((value) => value * scale + offset),
      { tau: 18 },
    );
    expect(moved.d2 / plain.d2).toBeCloseTo(1, 5);
    expect(moved.theiler).toBe(plain.theiler);
    expect(moved.region[0]).toBeCloseTo(plain.region[0] + Math.log(Math.abs(scale)), 4);
  });

  it('has the same noise floor and interval in any units', async () => {
    const [, , noisy] = generateSystem('lorenz', { length: 6000, noise: 0.02 }).columns;
    const plain = await estimate(noisy, { tau: 18 });
    for (const scale of [3, 7e-4, 11e5, 0.13]) {
      const { noiseFloor, interval } = await estimate(
        noisy.map((value) => value * scale),
        { tau: 18 },
      );
      expect(noiseFloor).toBeCloseTo(plain.noiseFloor + Math.log(scale), 4);
      expect(interval[0]).toBeCloseTo(plain.interval[0], 4);
    }
  });

  it('is refitted from its JSON alone to the same result', async () => {
    const result = await estimate(x, { tau: 18 });
    expect(result.verdict).toBe('converged');
    const stored = JSON.parse(JSON.stringify(result));
    expect(refitDimension(stored, stored.sums, { refine: false })).toEqual(result);
  });

  it('keeps its dimension when rounded to integers', async () => {
    const result = await estimate(lorenz[0].slice(0, 30_000).map(Math.round), { tau: 18 });
    expect(result.evidence.quantum).toBe(1);
    expect(Math.abs(result.d2 - 2.05)).toBeLessThan(0.15);
  });

  it('has a noise floor of a few times the noise, and a region above it', async () => {
    const random = uniformSource(1);
    const result = await estimate(
      lorenz[0].slice(0, 30_000).map((value) => value + 0.2 * gaussian(random)),
      { tau: 18 },
    );
    expect(result.noiseFloor).toBeGreaterThan(Math.log(0.3));
    expect(result.noiseFloor).toBeLessThan(Math.log(0.8));
    expect(result.region[0]).toBeGreaterThan(result.noiseFloor);
    expect(Math.abs(result.d2 - 2.05)).toBeLessThan(0.2);
  });
});

describe('the options', () => {
  it('are obeyed exactly', async () => {
    const eps = geometricGrid(0.2, 5, 12);
    const result = await estimate(x, { tau: 18, maxDim: 5, theiler: 3, eps, region: [-1, 1] });
    expect(result).toMatchObject({ theiler: 3, region: [-1, 1], sums: { eps, vectors: 12_000 - 4 * 18 } });
    expect(result.sums.curves.map(({ m }) => m)).toEqual([1, 2, 3, 4, 5]);
    expect(dimensionWarnings(result).map(({ code }) => code)).toContain('narrow-theiler');
  });

  it('take state vectors as they are', async () => {
    const result = await estimate(state, { tau: null });
    expect(result).toMatchObject({
      fittedDimensions: [3, 3],
      k2: null,
      settledAt: null,
      sums: { vectors: 12_000 },
    });
    expect(Math.abs(result.d2 - 2.05)).toBeLessThan(0.1);
  });

  it('warn of state vectors that fill their space', async () => {
    const cloud = [1, 2].map((seed) => stochastic('uniform white noise', 3000, seed));
    expect(dimensionWarnings(await estimate(cloud, { tau: null })).map(({ code }) => code)).toEqual([
      'fills-space',
    ]);
  });

  it('keep out of the noise that fills the space of state vectors', async () => {
    const { d2, region, noiseFloor } = await estimate(
      generateSystem('lorenz', { length: 30_000, noise: 0.03 }).columns,
      { tau: null },
    );
    expect(Math.abs(d2 - 2.05)).toBeLessThan(0.25);
    expect(region[0]).toBeGreaterThanOrEqual(noiseFloor);
  });

  it('give no dimension for state vectors in which only one column is large enough to count', async () => {
    const mixedUnits = state.map((column, c) => column.map((value) => value * (c === 0 ? 1 : 1e-7)));
    const { d2, reason } = await estimate(mixedUnits, { tau: null });
    expect(d2).toBeNull();
    expect(reason).toContain('Rescale');
  });

  it('embed several columns in whole lags', async () => {
    const result = await estimate(state, { tau: 10 });
    expect(result.sums.curves).toHaveLength(9);
    expect(Math.abs(result.d2 - 2.05)).toBeLessThan(0.1);
  });
});

describe('the largest embedding dimension', () => {
  it('is raised while the slope is still settling, but not for white noise', async () => {
    const [noisy] = generateSystem('lorenz-noisy', { length: 20_000 }).columns;
    expect((await estimate(noisy, { tau: 19, maxDim: 7 })).verdict).toBe('not-converged');
    const raised = await estimate(noisy, { tau: 19 });
    expect(raised.verdict).toBe('converged');
    expect(raised.fittedDimensions[1]).toBeGreaterThan(7);
    expect((await estimate(stochastic('Gaussian white noise', 5000), {})).sums.curves).toHaveLength(7);
  });

  it.each([
    [100, 18, 3],
    [40, 30, 1],
  ])('falls for %d points at τ = %d', async (length, tau, dimensions) => {
    const result = await estimate(x.slice(0, length), { tau });
    expect(result.sums.curves).toHaveLength(dimensions);
    expect(result.verdict).toBe('too-few-points');
  });
});

describe('the Theiler window', () => {
  it('is the time to leave the ball', () => {
    const ramp = { columns: [sampled(1000, (t) => t / 2)], tau: 3, dimensions: 4 };
    expect(escapeTime(ramp, 'max', 5.1)).toBe(11);
    expect(escapeTime(ramp, 'euclidean', 5.1)).toBe(6);
    expect(escapeWindow(ramp, 'max', 5.1, 40)).toBe(40);
    expect(escapeWindow(ramp, 'max', 1e6, 500)).toBe(99);
  });

  it('ends up as the one that its region asks for', async () => {
    const { theiler, region, evidence } = await estimate(x, { tau: 18 });
    const embedding = { columns: [x], tau: 18, dimensions: 7 };
    const wanted = escapeWindow(embedding, 'max', Math.exp(region[1]), evidence.correlationTime);
    expect(Math.abs(Math.log(theiler / wanted))).toBeLessThan(Math.log(1.25));
    expect(theiler).toBeLessThan(escapeTime(embedding, 'max', evidence.spread));
  });
});
