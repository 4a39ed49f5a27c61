// Series whose sums have a plateau though they have no dimension.
import { deviation } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { autoregression, combined, smooth } from '../../bench/calibration/processes/noise.ts';
import { analyzeDimension } from '../../src/index.ts';
import { fitExactCounts } from '../../src/measures/correlation-dimension/exact-count.ts';
import { refitDimension } from '../../src/measures/correlation-dimension/refit.ts';
import { dimensionWarnings } from '../../src/measures/correlation-dimension/warnings.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { made, randomWaves } from '../diagnosis/support.ts';
import { estimator, known, sampled, stochastic } from './support.ts';

const estimate = estimator();
const { exp, sin } = Math;

/** The fit of the sums alone, without what is known of the series. */
function fromSumsAlone(result) {
  const evidence = { ...result.evidence, diagnosis: undefined, returns: undefined, change: null };
  return refitDimension({ ...result, evidence }, result.sums, {});
}

describe('no dimension is given to', () => {
  it.each([
    ['a random envelope', combined([smooth(0.002)], ([slow], t) => exp(0.3 * slow) * sin(0.27 * t)), 6],
    ['a cycle on a smooth drift', combined([smooth(0.002)], ([slow], t) => sin(0.17 * t) + 0.5 * slow), 9],
    ['a cycle on red noise', combined([autoregression(0.997)], ([red], t) => sin(0.31 * t) + 0.05 * red), 5],
  ])('%s', async (_name, generate, tau) => {
    let feigned = 0;
    for (const seed of [21, 22, 23]) {
      const result = await estimate(generate(6000, uniformSource(seed)), { tau });
      expect(result.d2).toBeNull();
      if (fromSumsAlone(result).d2 === null) continue;
      feigned++;
      expect(result.reason).toMatch(/diagnosis finds no attractor/);
    }
    expect(feigned).toBeGreaterThan(0);
  });

  it.each(['walk with rests', 'rare events', 'smoothed switching', 'uneven heartbeats'])(
    '%s, whatever its sums show',
    async (name) => {
      const chaos = await estimate(known('Lorenz x', 4000).series, { tau: 7 });
      const { diagnosis } = (await estimate(stochastic(name, 6000), { tau: 8 })).evidence;
      expect(chaos.verdict).toBe('converged');
      expect(
        refitDimension({ ...chaos, evidence: { ...chaos.evidence, diagnosis } }, chaos.sums, {}),
      ).toMatchObject({
        d2: null,
        reason: expect.stringMatching(/diagnosis finds no attractor/),
      });
    },
  );

  it('waves of one shape and random lengths', async () => {
    const results = [];
    for (let seed = 21; seed <= 26; seed++)
      results.push(await estimate(made(10_000, seed, randomWaves), { tau: 6 }));
    expect(results.filter((result) => fromSumsAlone(result).d2 !== null).length).toBeGreaterThan(0);
    expect(results.filter(({ d2 }) => d2 !== null)).toEqual([]);
  });

  it('a series that an earlier release refused, when its stored count is finished', async () => {
    const chaos = await estimate(known('Lorenz x', 3000).series, { tau: 7 });
    const stored = { ...chaos, evidence: { ...chaos.evidence, diagnosis: undefined } };
    const refused = { ...stored, d2: null, verdict: 'noise-like', reason: 'As stored.' };
    const histogram = Float64Array.from(
      chaos.sums.curves.flatMap(({ c }) =>
        [...c, 1].map((share, i) => Math.round(chaos.sums.pairs * (share - (c[i - 1] ?? 0)))),
      ),
    );
    expect(fitExactCounts(stored, histogram, {}).d2).toBeCloseTo(chaos.d2, 6);
    expect(fitExactCounts(refused, histogram, {})).toMatchObject({
      d2: null,
      interval: null,
      verdict: 'noise-like',
      reason: 'As stored.',
    });
  });

  it.each([
    [
      'chaos that falls onto a cycle',
      () => Float64Array.of(...known('Lorenz x', 2000).series, ...known('Van der Pol', 6000).series),
    ],
    ['a sweep of frequency', () => sampled(4000, (t) => sin(0.12 * t + 1.5e-5 * t * t))],
  ])('%s', async (_name, series) => {
    const { dimension } = await analyzeDimension(series(), { tau: 8, backend: 'cpu', threads: 1 });
    expect(fromSumsAlone(dimension).verdict).toBe('converged');
    expect(dimension).toMatchObject({ d2: null, reason: expect.stringMatching(/not stationary/) });
  });
});

describe('chaos keeps its dimension', () => {
  it.each([
    ['Rössler', 30.7, 7],
    ['Blasius food web', 41.3, 20],
  ])('%s, though it is close to a cycle or waits between spikes', async (name, sampling, tau) => {
    const result = await estimate(known(name, 8000, sampling).series, { tau });
    expect(result.verdict).toBe('converged');
  });

  it('on a slight drift, which adds to the slope at small scales', async () => {
    const { d2, series } = known('Lorenz x', 10_000);
    const size = 0.3 * deviation(series);
    const result = await estimate(
      series.map((value, t) => value + (size * t) / series.length),
      { tau: 7 },
    );
    expect(fromSumsAlone(result).interval[0]).toBeGreaterThan(d2);
    expect(Math.abs(result.d2 - d2)).toBeLessThan(0.25);
    expect(result.interval[1]).toBeGreaterThan(d2);
    expect(result.interval[0]).toBeLessThan(d2);
    expect(dimensionWarnings(result).map(({ code }) => code)).toContain('slow-drift');
  });
});
