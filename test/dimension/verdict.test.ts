import { describe, expect, it } from 'vitest';
import { STOCHASTIC_PROCESSES } from '../../bench/calibration/stochastic.ts';
import { provisionalDelay } from '../../src/embedding/delay/provisional-delay.ts';
import { dimensionWarnings } from '../../src/measures/correlation-dimension/warnings.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { characterise } from '../../src/series/statistics.ts';
import { estimator, known, sampled, stochastic } from './support.ts';

const estimate = estimator();

describe('a deterministic series', () => {
  it.each([
    ['sine', 8],
    ['Van der Pol', 7],
    ['two tones', 8],
    ['Lorenz x', 7],
    ['Hénon', 1],
    ['logistic', 1],
    ['Feigenbaum', 1],
    ['baker', 1],
  ])('%s gets its dimension to 5%, inside the interval', async (name, tau) => {
    const { d2, series } = known(name, 12_000);
    const result = await estimate(series, { tau });
    expect(Math.abs(result.d2 / d2 - 1)).toBeLessThan(0.05);
    expect(result.interval[0]).toBeLessThan(d2);
    expect(result.interval[1]).toBeGreaterThan(d2);
  });

  it.each(['max', 'euclidean'] as const)(
    'gives the logistic map K₂ = ln 2 under the %s norm',
    async (norm) => {
      const { k2 } = await estimate(known('logistic', 8000).series, { norm });
      expect(Math.abs(k2 - Math.LN2)).toBeLessThan(0.099);
    },
  );

  it('gives a limit cycle of 100 samples about 1, with a warning', async () => {
    const result = await estimate(
      sampled(5000, (t) => Math.sin((Math.PI * t) / 50)),
      { tau: 25 },
    );
    expect(result.d2).toBeCloseTo(1, 1);
    expect(dimensionWarnings(result).map(({ code }) => code)).toContain('exact-period');
  });

  it('calls a short orbit of a map periodic, after a transient', async () => {
    let x = 0.3;
    const orbit = sampled(3000, () => {
      x *= 3.566 * (1 - x);
      return x;
    });
    expect(await estimate(orbit, {})).toMatchObject({
      d2: null,
      verdict: 'periodic',
      evidence: { period: 16 },
    });
  });

  it('gets no dimension from too few points', async () => {
    expect(await estimate(known('Lorenz x', 300, 75).series, { tau: 18 })).toMatchObject({
      d2: null,
      verdict: 'too-few-points',
    });
  });
});

describe('a stochastic series gets no dimension', () => {
  it.each(STOCHASTIC_PROCESSES.filter(({ heldOut }) => !heldOut).map(({ name }) => name))(
    '%s',
    async (name) => {
      for (const length of [400, 4000]) {
        const series = stochastic(name, length);
        expect((await estimate(series, { tau: provisionalDelay(characterise(series)) })).d2).toBeNull();
      }
    },
  );

  it.each(['AR(1), 0.99', 'random walk', 'AR(2), resonant', 'smoothed noise'])(
    '%s, with a delay so short that its vectors lie near a line or a plane',
    async (name) => {
      expect((await estimate(stochastic(name, 8000), { tau: 1 })).d2).toBeNull();
    },
  );

  it('AR(1), long enough for the pairs to be sampled', async () => {
    const result = await estimate(stochastic('AR(1), 0.99', 100_000), { tau: 70 });
    expect(result).toMatchObject({ d2: null, verdict: 'noise-like', sums: { exact: false } });
  });

  it('random steps, though their sums follow a power law', async () => {
    const random = uniformSource(3);
    let level = 0;
    const steps = sampled(8000, () => {
      if (random() < 0.05) level = random();
      return level;
    });
    const result = await estimate(steps, { tau: 2 });
    expect(result.d2).toBeNull();
    expect(result.evidence.jumps).toBeGreaterThan(0.4);
    expect(result.reason).toMatch(/diagnosis finds no attractor/);
  });
});
