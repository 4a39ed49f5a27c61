import { deviation, mean } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { gaussian } from '../../bench/calibration/stochastic.ts';
import { noiseLoss } from '../../src/measures/correlation-dimension/noise-model.ts';
import { refitDimension } from '../../src/measures/correlation-dimension/refit.ts';
import { dimensionWarnings } from '../../src/measures/correlation-dimension/warnings.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { estimator, known } from './support.ts';

const estimate = estimator();

function noisy(name: string, share = 0.05) {
  const { d2, series } = known(name, 6000);
  const [noise, random] = [share * deviation(series), uniformSource(11)];
  return { d2, noise, series: series.map((value) => value + noise * gaussian(random)) };
}

describe.each(['max', 'euclidean'])('with 5% of noise, under the %s norm', (norm) => {
  it('the sums show its level, and correcting for it brings d₂ nearer to the truth', async () => {
    const errors = [];
    for (const [name, tau] of [
      ['Ikeda', 1],
      ['Hénon', 1],
      ['Lorenz z', 7],
      ['two tones', 8],
    ]) {
      const { d2, noise, series } = noisy(name);
      const result = await estimate(series, { tau, norm });
      const plain = refitDimension(result, result.sums, { uncorrected: true });
      expect(Math.abs(Math.log(result.noiseCorrection.noise / noise)), name).toBeLessThan(Math.log(1.4));
      expect(result.interval[0], name).toBeLessThan(d2);
      expect(result.interval[1], name).toBeGreaterThan(d2);
      // A refusal would count as an error of 100%, which any correction beats.
      expect(plain.d2, name).toBeGreaterThan(0);
      errors.push([result, plain].map((fit) => Math.abs(fit.d2 / d2 - 1)));
    }
    expect(mean(errors, ([corrected]) => corrected)).toBeLessThan(0.7 * mean(errors, ([, plain]) => plain));
  });
});

it('leaves a given region its plain slope, and warns of the noise', async () => {
  const automatic = await estimate(noisy('Hénon').series, {});
  const given = refitDimension(automatic, automatic.sums, { region: [-1.9, -0.7] });
  const [first, last] = given.fittedDimensions;
  expect(given.noiseCorrection).toBeNull();
  expect(given.d2).toBeCloseTo(
    mean(given.sums.curves.slice(first - 1, last), ({ slope }) => slope),
    10,
  );
  expect(given.sums.curves[0]).not.toHaveProperty('correctedSlope');
  expect(dimensionWarnings(given).map(({ code }) => code)).toContain('near-noise-floor');
});

it('corrects nothing in a clean series', async () => {
  expect(await estimate(known('Hénon', 6000).series, {})).toMatchObject({
    noiseCorrection: null,
    noiseFloor: null,
  });
});

it.each([1.5, 4, 25])(
  'has the Euclidean loss of simulated pairs on a plane, at %d times the noise',
  (eps) => {
    // Across the plane lie three directions, in each of which a pair's noise has the variance 2.
    const random = uniformSource(5);
    const kept = mean(Array.from({ length: 50_000 }), () => {
      const square = 2 * (gaussian(random) ** 2 + gaussian(random) ** 2 + gaussian(random) ** 2);
      return Math.max(0, 1 - square / eps ** 2);
    });
    const loss = noiseLoss({ noise: 1, dimension: 2, retention: 1 }, 'euclidean', 5, eps);
    expect(loss / -Math.log(kept)).toBeCloseTo(1, 1);
  },
);
