// Series whose sums have a plateau though they have no dimension.
import { deviation } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { autoregression, combined, smooth } from '../../bench/calibration/processes/noise.ts';
import { analyzeDimension } from '../../src/index.ts';
import { conclude } from '../../src/measures/conclusion/conclude.ts';
import { refitDimension } from '../../src/measures/correlation-dimension/refit.ts';
import { dimensionWarnings } from '../../src/measures/correlation-dimension/warnings.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { estimator, known, sampled, stochastic } from './support.ts';

const estimate = estimator();
const { exp, sin } = Math;

/** The fit of the sums alone, without what is known of the series' close pairs. */
function fromSumsAlone(result) {
  const evidence = { ...result.evidence, jumps: 0, forecast: undefined, returns: undefined, change: null };
  return refitDimension({ ...result, evidence }, result.sums, {});
}

describe('no dimension is given to', () => {
  it.each([
    [
      'a random envelope',
      combined([smooth(0.002)], ([slow], t) => exp(0.3 * slow) * sin(0.27 * t)),
      6,
      /do not foretell/,
    ],
    [
      'a cycle on a smooth drift',
      combined([smooth(0.002)], ([slow], t) => sin(0.17 * t) + 0.5 * slow),
      9,
      /do not foretell/,
    ],
    [
      'a cycle on red noise',
      combined([autoregression(0.997)], ([red], t) => sin(0.31 * t) + 0.05 * red),
      5,
      /do not foretell/,
    ],
  ])('%s', async (_name, generate, tau, reason) => {
    let feigned = 0;
    for (const seed of [21, 22, 23]) {
      const result = await estimate(generate(6000, uniformSource(seed)), { tau });
      expect(result.d2).toBeNull();
      if (fromSumsAlone(result).d2 === null) continue;
      feigned++;
      expect(result.reason).toMatch(reason);
    }
    expect(feigned).toBeGreaterThan(0);
  });

  it.each(['walk with rests', 'rare events', 'smoothed switching'])(
    '%s, whatever its sums show',
    async (name) => {
      const chaos = await estimate(known('Lorenz x', 4000).series, { tau: 7 });
      const { jumps } = (await estimate(stochastic(name, 6000), { tau: 8 })).evidence;
      expect(chaos.verdict).toBe('converged');
      expect(
        refitDimension({ ...chaos, evidence: { ...chaos.evidence, jumps } }, chaos.sums, {}),
      ).toMatchObject({
        d2: null,
        reason: expect.stringMatching(/do not move on together/),
      });
    },
  );

  // The neighbours' error scatters by 4% about chance, and real chaos comes within 8% of it, so some get through.
  it('most waves of one shape and random lengths, which are then no chaos either', async () => {
    const results = [];
    for (let seed = 21; seed <= 28; seed++) {
      const random = uniformSource(seed);
      let [phase, pace] = [0, 0.1];
      const series = sampled(10_000, () => {
        phase += pace;
        if (phase > 2 * Math.PI) [phase, pace] = [phase - 2 * Math.PI, 0.14 * exp(1.4 * (random() - 0.5))];
        return sin(phase) + 0.4 * sin(2 * phase) + 0.04 * (random() - 0.5);
      });
      results.push(await estimate(series, { tau: 6 }));
    }
    const refused = results.filter(({ reason }) => /two cycles later/.test(reason));
    expect(refused.length).toBeGreaterThan(results.filter(({ d2 }) => d2 !== null).length);
    const chaos = {
      lyapunov: { automatic: { verdict: 'positive', exponent: 0.1 }, dt: null },
      surrogates: { linear: { p: 0.01, rejected: true }, cycle: null },
    };
    expect(conclude(chaos).kind).toBe('chaotic');
    expect(conclude({ ...chaos, dimension: refused[0] }).kind).toBe('nonlinear');
  });

  it('a thin cycle that does not repeat, though a clean one keeps its 1', async () => {
    const clean = await estimate(known('Van der Pol', 4000).series, { tau: 7 });
    const { evidence } = await estimate(stochastic('uneven heartbeats', 4000), { tau: 7 });
    // Neighbours know the shape of a beat far better than a linear model does.
    const forecast = evidence.forecast.map((error) => ({ ...error, linear: 0.8 }));
    const uneven = refitDimension({ ...clean, evidence: { ...clean.evidence, forecast } }, clean.sums, {});
    expect(clean.d2).toBeCloseTo(1, 1);
    expect(uneven).toMatchObject({ d2: null, reason: expect.stringMatching(/must repeat/) });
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
