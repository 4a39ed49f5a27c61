import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FAMILIES, regimeChange } from '../../bench/calibration/regimes.ts';
import { gaussian, STOCHASTIC_PROCESSES } from '../../bench/calibration/stochastic.ts';
import { fourierTransform } from '../../src/numerics/fourier.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { applyFilters, describeFilters } from '../../src/series/filters.ts';
import { findHum, humWarning } from '../../src/series/hum.ts';
import { changeWarning, findChange, steadyParts } from '../../src/series/stationarity.ts';
import { made, rmsDifference, system, tone, withNoise } from './signals.ts';

test('the Fourier transform equals its definition at any length, and the inverse undoes it', () => {
  const property = fc.property(fc.integer({ min: 1, max: 220 }), fc.nat(), (n, seed) => {
    const random = uniformSource(seed);
    const [x, y] = [made(n, random), made(n, random)];
    const [re, im] = [x.slice(), y.slice()];
    const transform = fourierTransform(n);
    transform.forward(re, im);
    const sum = (a, b, sign) => (k) =>
      a.reduce(
        (s, _, t) =>
          s + a[t] * Math.cos((2 * Math.PI * k * t) / n) + sign * b[t] * Math.sin((2 * Math.PI * k * t) / n),
        0,
      );
    expect(rmsDifference(re, made(n, sum(x, y, 1)))).toBeLessThan(1e-10);
    expect(rmsDifference(im, made(n, sum(y, x, -1)))).toBeLessThan(1e-10);
    transform.inverse(re, im);
    expect(
      rmsDifference(
        re.map((value) => value / n),
        x,
      ),
    ).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

describe('filters', () => {
  const [slow, fast] = [tone(0.004, 1), tone(0.11, 2)];
  const both = made(6001, (t) => 100 + slow(t) + fast(t));

  test.each([
    [{ lowpass: 0.03 }, (t) => 100 + slow(t)],
    [{ highpass: 0.03 }, fast],
    [{ notch: 110, dt: 0.001 }, (t) => 100 + slow(t)],
  ])('%o keeps its band in place, and does not ring at the ends', (options, kept) => {
    const { series } = applyFilters(both, options);
    const errors = series.map((value, t) => Math.abs(value - kept(t)));
    expect(series).toHaveLength(both.length);
    expect(Math.max(...errors.subarray(1000, -1000))).toBeLessThan(1e-3);
    expect(Math.max(...errors)).toBeLessThan(0.25);
  });

  test('the response to an impulse is symmetric, and ends where the record says', () => {
    const { series, filters } = applyFilters(
      made(2001, (t) => Number(t === 1000)),
      { lowpass: 0.05 },
    );
    expect(rmsDifference(series, series.slice().reverse())).toBeLessThan(1e-15);
    const reached = series.filter((value) => Math.abs(value) > 1e-13).length;
    expect(reached).toBe(filters.lowpass.taps);
  });

  test('a notch takes the harmonics too, of hum that is a little off, right up to the ends', () => {
    const hum = [1, 2, 3, 5].map((multiple) => tone(0.06004 * multiple, multiple));
    const spoilt = made(9000, (t) => slow(t) + hum.reduce((sum, part) => sum + 0.1 * part(t), 0));
    const { series, filters } = applyFilters(spoilt, { notch: 60, dt: 0.001 });
    expect(
      rmsDifference(
        series.subarray(1500, -1500),
        made(6000, (t) => slow(t + 1500)),
      ),
    ).toBeLessThan(1e-3);
    expect(rmsDifference(series, made(9000, slow))).toBeLessThan(0.015);
    expect(describeFilters(filters)).toBe('notch at 60 and its multiples to 480');
  });

  test('detrending and a high-pass remove a line, and the input is left alone', () => {
    const line = made(3000, (t) => 1e6 + 3 * t);
    for (const options of [{ detrend: true }, { highpass: 0.01 }]) {
      expect(
        rmsDifference(
          applyFilters(line, options).series,
          made(3000, () => 0),
        ),
      ).toBeLessThan(1e-7);
    }
    expect(line[1]).toBe(1e6 + 3);
    expect(applyFilters(line, { dt: 1 })).toEqual({ series: line, filters: null });
  });

  test('any frequency gives finite values or an input error', () => {
    // Most doubles are too low for so short a series, and three filters seldom go together.
    const any = fc.oneof(
      fc.double({ min: 1e-4, max: 0.5, noNaN: true }),
      fc.integer({ min: 1, max: 500 }).map((step) => step / 1000),
    );
    const frequency = fc.option(any, { nil: undefined, freq: 2 });
    const options = fc.record({ notch: frequency, highpass: frequency, lowpass: frequency });
    let filtered = 0;
    const property = fc.property(fc.integer({ min: 1, max: 900 }), options, (n, chosen) => {
      let series: Float64Array;
      try {
        series = applyFilters(both.subarray(0, n), chosen).series;
      } catch (error) {
        return error.name === 'InputError';
      }
      if (Object.values(chosen).some(Boolean)) filtered++;
      return series.length === n && series.every((value) => Math.abs(value) < 120);
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
    expect(filtered).toBeGreaterThan(80);
  });

  test.each([
    [{ notch: 50 }, /below 0.5 cycles per sample, not 50.*`dt`/],
    [{ lowpass: 200, dt: 0.004 }, /half the sampling rate, 125 /],
    [{ highpass: 0 }, /above 0/],
    [{ highpass: 0.2, lowpass: 0.1 }, /must be below `lowpass`/],
    [{ highpass: 1e-5 }, /the series has 6001.*`detrend`/],
  ])('%o is refused', (options, message) => {
    expect(() => applyFilters(both, options)).toThrow(message);
  });
});

describe('hum', () => {
  const lorenz = withNoise(system('Lorenz x', 15_000, 170), 0.01);
  const humming = (series, frequency, size) =>
    series.map((value, t) => value + size * (tone(frequency)(t) + 0.3 * tone(3 * frequency)(t)));

  test.each([
    [0.0599, undefined, false],
    [0.0599, 0.001, true],
    [0.1003, 0.002, true],
    [0.137, 0.001, false],
  ])('at %f a sample with dt %s is found, and the advised notch cures it', (frequency, dt, mains) => {
    const spoilt = humming(lorenz, frequency, 0.5);
    const hum = findHum(spoilt, dt);
    expect(hum.mains).toBe(mains);
    expect((hum.frequency * (dt ?? 1)) / frequency).toBeCloseTo(1, 2);
    const notch = Number(/`notch: (.*)`/.exec(humWarning(hum, dt).message)[1]);
    const { series } = applyFilters(spoilt, { notch, dt });
    expect(findHum(series, dt)).toBeNull();
    expect(rmsDifference(series, lorenz)).toBeLessThan(rmsDifference(spoilt, lorenz) / 5);
  });

  test('is found at an audio rate', () => {
    const noise = withNoise(made(90_000, tone(0.01)), 0.1);
    expect(findHum(humming(noise, 50 / 44_100, 0.1), 1 / 44_100).frequency).toBeCloseTo(50, 1);
  });

  test("a signal's own lines are no hum", () => {
    for (const name of ['Van der Pol, relaxing', 'Rössler', 'driven Van der Pol', 'Ueda']) {
      for (const dt of [undefined, 0.001]) expect(findHum(system(name, 8000, 100), dt), name).toBeNull();
    }
    expect(
      findHum(
        made(8000, (t) => t % 80),
        0.001,
      ),
    ).toBeNull();
    expect(findHum(made(8000, tone(0.05)), 0.001)).toBeNull();
    expect(findHum(made(8000, () => 1))).toBeNull();
  });
});

describe('stationarity', () => {
  test('chaos that falls onto a cycle of its own making is placed, and the advised stretch is steady', () => {
    const chaos = system('Lorenz x', 9000, 40);
    const series = made(30_000, (t) => chaos[t < 9000 ? t : 8590 + ((t - 9000) % 410)]);
    const change = findChange(series);
    expect(change.quantity).toBe('regularity');
    expect(Math.abs(change.at[0] - 9000)).toBeLessThan(1000);
    const { skip, length } = change.steady;
    expect(skip).toBeGreaterThan(8590);
    expect(length).toBeGreaterThan(19_000);
    expect(findChange(series.subarray(skip, skip + length))).toBeNull();
    const { message } = changeWarning(change, 500);
    expect(message).toContain(`near sample ${change.at[0] + 500}`);
    expect(message).toContain(`\`skip: ${skip + 500}\` \`length: ${length}\``);
  });

  test('nine in ten steps between chaos and a cycle of the same size and period are placed', () => {
    const trials = FAMILIES.filter(({ heldOut }) => !heldOut).flatMap((family, f) =>
      [2000, 2500, 4000, 6000].map((length, i) => regimeChange(family, length, 77_000 + 10 * f + i)),
    );
    const missed = trials.filter(
      ({ series, at, length }) =>
        !findChange(series())?.at.some((edge) => Math.abs(edge - at) < 0.03 * length),
    );
    expect(missed.length / trials.length, missed.map(({ id }) => id).join('; ')).toBeLessThan(0.1);
  });

  test('a long cycle within chaos is an episode, though it is a small share of the series', () => {
    let x = 0.37;
    const series = made(40_000, (t) => {
      x = (t >= 20_000 && t < 25_000 ? 3.74 : 3.76) * x * (1 - x);
      return x;
    });
    const { quantity, at } = findChange(withNoise(series, 0.02));
    expect(quantity).toBe('regularity');
    expect(at.map((edge) => Math.round(edge / 1000))).toEqual([20, 25]);
  });

  test('a dropout has two edges, and the longer side is advised', () => {
    const series = system('Rössler', 20_000, 30).fill(0, 12_000, 15_000);
    const { at, steady } = findChange(series);
    expect(at.map((edge) => Math.round(edge / 500) * 500)).toEqual([12_000, 15_000]);
    expect(steady.skip).toBe(0);
  });

  test('the steady parts lie between the steps, in order, and a drift has none', () => {
    const random = uniformSource(8);
    const levels = made(
      20_000,
      (t) => gaussian(random) + (t < 6000 ? 0 : t < 13_000 ? 8 : t < 19_000 ? 10 : 7),
    );
    const parts = steadyParts(levels, findChange(levels));
    expect(parts).toHaveLength(3);
    for (const [i, [from, to]] of [
      [0, 6000],
      [6000, 13_000],
      [13_000, 19_000],
    ].entries()) {
      expect(parts[i].skip).toBeGreaterThanOrEqual(from);
      expect(parts[i].skip + parts[i].length).toBeLessThanOrEqual(to);
      expect(parts[i].length).toBeGreaterThan(0.75 * (to - from));
    }
    const tilted = made(5000, (t) => gaussian(random) + t / 1000);
    expect(steadyParts(tilted, findChange(tilted))).toEqual([]);
  });

  test('a sweep and a moving baseline drift, and detrending cures the baseline', () => {
    const sweep = made(5000, (t) => Math.sin(0.15 * t + 1.5e-5 * t * t));
    expect(findChange(sweep)).toMatchObject({ quantity: 'time scale', at: [] });
    const tilted = system('Rössler', 10_000, 30).map((value, t) => value + t / 1000);
    expect(findChange(tilted)).toMatchObject({ quantity: 'level', at: [] });
    expect(findChange(applyFilters(tilted, { detrend: true }).series)).toBeNull();
  });

  test('a line under a signal whose own level jumps about is a trend, not a step', () => {
    for (let seed = 0; seed < 10; seed++) {
      const tilted = system('Lorenz x', 12_000, 70, seed).map((value, t) => value + t / 300);
      expect(changeWarning(findChange(tilted)).cure.options).toEqual({ detrend: true });
    }
  });

  test('under 5% of stationary random series are warned about, and no outlier, constant or scrap', () => {
    const steady = STOCHASTIC_PROCESSES.filter(({ heldOut, drifts }) => !heldOut && !drifts);
    const all = [11, 12, 13].flatMap((seed) =>
      steady.map(({ generate }) => generate(6000, uniformSource(seed))),
    );
    expect(all.filter((series) => findChange(series)).length / all.length).toBeLessThan(0.05);
    const random = uniformSource(5);
    expect(findChange(made(5000, (t) => (t === 700 ? 1e6 : gaussian(random))))).toBeNull();
    expect(findChange(made(5000, () => 3))).toBeNull();
    expect(findChange(made(20, (t) => t))).toBeNull();
  });
});
