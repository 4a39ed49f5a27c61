import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { analyze, analyzeRecurrence, recurrenceMeasures } from '../../src/index.ts';
import { recurrencePng } from '../../src/measures/recurrence/figures.ts';
import { matrixOf } from '../../src/measures/recurrence/matrix.ts';
import { recurrenceShares } from '../../src/measures/recurrence/picture.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { wave } from '../backends/plain.ts';
import { delayVectors, plainMatrix, plainMeasures } from './plain.ts';

const [x, y] = [3, 4].map((seed) => wave(260, { seed, noise: 0.3 }));
const GIVEN = { tau: 5, dim: 3, backend: 'cpu' };
const run = (data, options) => analyzeRecurrence(data, { ...GIVEN, ...options });
const section = async (data, options) => (await run(data, options)).recurrence;
const codes = async (data, options) => (await run(data, options)).warnings.map(({ code }) => code);

describe('the measures are those of the whole matrix', () => {
  test.each([
    ['with a Theiler window', [x], { theiler: 7 }],
    ['with the diagonal kept', [x], { keepDiagonal: true }],
    ['with longer least lines', [x], { theiler: 0, minLine: 4, minVertical: 3 }],
    ['with lines of one cell', [x], { minLine: 1, minVertical: 1, norm: 'euclidean' }],
    ['of state columns', [x, y], { dim: undefined, tau: undefined, norm: 'euclidean' }],
    ['of delayed state columns', [x, y], { dim: 5 }],
    ['of two crossed columns', [x, y], { cross: true }],
    ['of crossed columns, with a window', [y, x], { cross: true, theiler: 4, norm: 'euclidean' }],
  ])('%s', async (_name, columns, options) => {
    const found = await section(columns, { rate: 0.1, ...options });
    const sides = options.cross ? columns.map((column) => [column]) : [columns, columns];
    const [xs, ys] = sides.map((side) => delayVectors(side, found.tau ?? 0, found.dimension));
    expect(found.rate).toBeCloseTo(0.1, 3);
    for (const [field, value] of Object.entries(plainMeasures(plainMatrix(xs, ys, found), found))) {
      expect(found[field], field).toEqual(expect.closeTo(value, 12));
    }
  });

  test.each([
    [[x], { theiler: 9 }],
    [[x, y], { theiler: 4, cross: true, norm: 'euclidean' }],
    [[x], { theiler: 400 }],
  ])('a window for diagonal lines only leaves the rest as over every cell: %#', async (columns, options) => {
    const given = { eps: 0.6, ...options };
    const found = await section(columns, { ...given, theilerDiagonalOnly: true });
    const { determinism, meanLine, longestLine, entropy } = await section(columns, given);
    const { rate, laminarity, trappingTime, longestVertical } = await section(columns, {
      ...given,
      keepDiagonal: true,
    });
    expect(found).toMatchObject({ determinism, meanLine, longestLine: longestLine ?? 0, entropy });
    expect(found).toMatchObject({ rate, laminarity, trappingTime, longestVertical });
    expect(found).toMatchObject({ theiler: null, diagonalTheiler: options.theiler });
  });

  test.each([17, 80])('rests of %i samples inside the window then give the trapping time', async (rest) => {
    const stairs = Float64Array.from({ length: 30 * rest }, (_, t) => (7 * Math.floor(t / rest)) % 31);
    const options = { tau: 1, dim: 1, eps: 0.3, theiler: rest };
    expect((await section(stairs, options)).reason).toContain('`theilerDiagonalOnly`');
    const found = await section(stairs, { ...options, theilerDiagonalOnly: true });
    expect(found).toMatchObject({ trappingTime: rest, laminarity: 1, determinism: null });
    expect(recurrenceMeasures(stairs, { ...options, theilerDiagonalOnly: true })).toEqual(found);
  });

  test('crossed columns have no Theiler window, and state columns no delay', async () => {
    expect(await section([x, y], { cross: true })).toMatchObject({ kind: 'cross', theiler: null });
    expect(await section([x, y], { dim: undefined })).toMatchObject({
      kind: 'states',
      tau: null,
      dimension: 2,
    });
  });

  test('standardized columns forget their units', async () => {
    const options = { cross: true, standardize: true, eps: 0.4 };
    const rescaled = await section([x, y.map((value) => 1024 * value + 4096)], options);
    expect(rescaled.rate).toBeGreaterThan(0);
    expect(rescaled).toEqual(await section([x, y], options));
  });

  test('lines are whole across strips and units of work', async () => {
    const [period, periods] = [50, 400];
    const sawtooth = Float64Array.from({ length: period * periods }, (_, t) => t % period);
    const found = await section(sawtooth, { dim: 1, eps: 0.5, theiler: 0 });
    expect(found).toMatchObject({ determinism: 1, longestLine: period * (periods - 1), longestVertical: 1 });
    expect(found.meanLine).toBe((period * periods) / 2);
    expect(found.entropy).toBeCloseTo(Math.log(periods - 1), 10);
    const twoLevels = sawtooth.map((_, t) => Number(t >= 12_345));
    const blocks = await section(twoLevels, { dim: 1, eps: 0.5, keepDiagonal: true });
    expect(blocks).toMatchObject({ laminarity: 1, longestVertical: 12_345, longestLine: 12_344 });
  });
});

describe('the radius', () => {
  const long = wave(6000, { seed: 9, noise: 0.4 });

  test.each([undefined, 0.003, 0.3])('gives the rate %s on a matrix too large to list', async (rate) => {
    const found = await section(long, { rate });
    expect(Math.abs(found.rate / (rate ?? 0.02) - 1)).toBeLessThan(0.03);
    expect(await section(long, { eps: found.eps })).toEqual({ ...found, targetRate: null });
  });

  test('lies between the distances of rounded data, whatever their units', async () => {
    const whole = long.map((value) => Math.round(20 * value));
    const [inWholes, inTenths] = [
      await section(whole, {}),
      await section(
        whole.map((value) => value / 10),
        {},
      ),
    ];
    expect(inWholes.eps % 1).toBe(0.5);
    expect(inTenths.rate).toBe(inWholes.rate);
  });

  test('warns when rounding allows no such rate', async () => {
    expect(await codes(x.map(Math.sign), {})).toContain('rate-missed');
    expect(await codes(x, {})).not.toContain('rate-missed');
  });

  test('warns when binary arithmetic splits the distances that equal it', async () => {
    const whole = long.subarray(0, 1500).map((value) => Math.round(20 * value));
    const tenths = whole.map((value) => value / 10);
    expect(await codes(tenths, { eps: 0.3 })).toContain('radius-on-step');
    expect(await codes(tenths, { eps: 0.5, norm: 'euclidean' })).toContain('radius-on-step');
    expect(await codes(tenths, { eps: 0.35 })).not.toContain('radius-on-step');
    expect(await codes(whole, { eps: 3 })).not.toContain('radius-on-step');
  });
});

describe('what is undefined is null, with the reason', () => {
  test.each([
    [{ eps: 1e-9 }, { rate: 0, determinism: null, longestLine: 0 }, 'No two vectors'],
    [{ minLine: 500 }, { determinism: 0, meanLine: null, entropy: null }, 'No diagonal line is 500'],
    [{ minVertical: 500 }, { laminarity: 0, trappingTime: null }, 'No vertical line is 500'],
    [{ tau: 200 }, { vectors: 0, eps: null, rate: null }, 'No pairs are left'],
    [{ theiler: 249, eps: 1 }, { rate: null }, 'No pairs are left'],
  ])('%o', async (options, fields, reason) => {
    expect(await section(x, options)).toMatchObject({ ...fields, reason: expect.stringContaining(reason) });
  });

  test.each([
    [[x], { eps: 1, rate: 0.1 }, 'both fix the radius'],
    [[x], { rate: 2 }, '0.02 for 2%'],
    [[x], { cross: true }, 'needs two columns'],
    [[x, y, x], { dim: 2 }, 'state columns'],
  ])('but impossible options are refused: %#', (columns, options, message) =>
    expect(run(columns, options)).rejects.toThrow(message),
  );
});

describe('the picture', () => {
  test('as PNG has each cell in its place, the first at the bottom left', async () => {
    const found = await section([x, y], { cross: true, rate: 0.1 });
    const expected = plainMatrix(delayVectors([x], 5, 3), delayVectors([y], 5, 3), found);
    const { width, data } = decode(recurrencePng([x, y], found));
    const repeat = width / found.vectors;
    const drawn = expected.map((column, i) =>
      column.map((_, j) => data[(width - 1 - j * repeat) * width + i * repeat] === 0),
    );
    expect(drawn).toEqual(expected);
  });

  test('has the rate as its mean, whether its pixels are counted or sampled', async () => {
    const series = wave(2010, { seed: 2, noise: 0.2 });
    const found = await section(series, { keepDiagonal: true, rate: 0.05 });
    const mean = (samples: number) => {
      const { values } = recurrenceShares(matrixOf([series], found), found.eps, 100, samples);
      return values.reduce((sum, share) => sum + share) / values.length;
    };
    expect(mean(400)).toBeCloseTo(found.rate, 7);
    expect(mean(30) / found.rate).toBeCloseTo(1, 1);
  });
});

test('in windows, determinism rises and entropy falls where chaos gives way to a cycle', async () => {
  // The logistic map at r = 4, and from sample 1500 on its orbit of period 3, under 1% of noise.
  const random = uniformSource(6);
  let state = 0.31;
  const series = Float64Array.from({ length: 3000 }, (_, t) => {
    state = (t < 1500 ? 4 : 3.835) * state * (1 - state);
    return state + 0.01 * random();
  });
  const options = {
    measures: ['recurrence', 'entropy'],
    tau: 1,
    dim: 2,
    eps: 0.05,
    window: 500,
    backend: 'cpu',
  };
  const { windows } = await analyze(series, options);
  expect(windows.map(({ start }) => start)).toEqual([0, 500, 1000, 1500, 2000, 2500]);
  for (const { recurrence, entropy } of windows.slice(0, 3)) {
    expect(recurrence.determinism).toBeLessThan(0.8);
    expect(entropy.sample).toBeGreaterThan(0.5);
  }
  for (const { recurrence, entropy } of windows.slice(4)) {
    expect(recurrence.determinism).toBeGreaterThan(0.99);
    expect(entropy.sample).toBeLessThan(0.01);
  }
});
