import { describe, expect, test } from 'vitest';
import { analyze, analyzeDelay, analyzeDimension } from '../../src/index.ts';
import { generateSystem } from '../../src/systems/index.ts';

const lorenz = generateSystem('lorenz', {}).columns;
const short = lorenz[0].subarray(0, 4000);

describe('with no options', () => {
  test('the 10⁶-point pendulum gets a delay on its plateau and its dimension', async () => {
    const { input, delay, dimension } = await analyze(generateSystem('pendulum', {}).columns[0]);
    expect(input.points).toBe(1e6);
    expect(delay.tau).toBeGreaterThanOrEqual(50);
    expect(delay.tau).toBeLessThanOrEqual(125);
    expect(dimension.d2).toBeGreaterThanOrEqual(2.08);
    expect(dimension.d2).toBeLessThanOrEqual(2.3);
  });

  test('Lorenz gets τ = 18 ± 2 and d₂ = 2.05 ± 0.05, in any units, as plain JSON', async () => {
    const result = await analyze(lorenz[0]);
    expect(Math.abs(result.delay.tau - 18)).toBeLessThanOrEqual(2);
    expect(Math.abs(result.dimension.d2 - 2.05)).toBeLessThanOrEqual(0.05);
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
    const converted = await analyze(lorenz[0].map((x) => 3.7e-9 * x + 2e-5));
    expect(converted.delay.tau).toBe(result.delay.tau);
    expect(converted.dimension.d2).toBeCloseTo(result.dimension.d2, 3);
  });
});

test('the recorded options repeat a result', async () => {
  const result = await analyze([...short], { seed: 9, maxDim: 4, dt: 0.01, threads: 1 });
  expect(result.delay.time).toBeCloseTo(result.delay.tau * 0.01, 12);
  expect(await analyze(short, result.options)).toEqual(result);
});

test('exact replaces sampled sums by counts that the sample had estimated', async () => {
  const series = lorenz[0].subarray(0, 58_000);
  const options = { tau: 18, maxDim: 2, theiler: 40 };
  const { sums: sampled } = (await analyzeDimension(series, options)).dimension;
  const { sums: exact } = (await analyzeDimension(series, { ...options, exact: true })).dimension;
  expect([sampled.exact, exact.exact]).toEqual([false, true]);
  expect(new Set(exact.curves.flatMap(({ relativeError }) => relativeError))).toEqual(new Set([0]));
  expect(sampled.eps).toEqual(exact.eps);
  expect(sampled.curves[1].relativeError.filter((error) => error > 0).length).toBeGreaterThan(10);
  for (const [i, c] of sampled.curves[1].c.entries()) {
    expect(Math.abs(c - exact.curves[1].c[i])).toBeLessThanOrEqual(
      5 * c * sampled.curves[1].relativeError[i],
    );
  }
});

test('a given grid includes both ends, and columns are states', async () => {
  const states = lorenz.map((column) => column.subarray(0, 3000));
  const { dimension } = await analyzeDimension(states, { epsMin: 0.1, epsMax: 30, epsCount: 300 });
  expect(dimension.tau).toBeNull();
  expect(dimension.sums.curves).toHaveLength(3);
  expect([dimension.sums.eps[0], dimension.sums.eps[299], dimension.sums.eps.length]).toEqual([0.1, 30, 300]);
});

test('every repeats the analysis on a thinned series, and says whether it agrees', async () => {
  const fine = await analyzeDelay(lorenz[0], { every: 2 });
  expect(fine.everyNth).toMatchObject({ every: 2, points: 45_000, tau: 9, agrees: true });
  const coarse = await analyzeDelay(lorenz[0], { every: 200 });
  expect(coarse.everyNth.agrees).toBe(false);
  expect(coarse.warnings.map(({ code }) => code)).toContain('sampling-dependent');
});

test('progress is reported, and a signal stops the count with its reason', async () => {
  const controller = new AbortController();
  const reason = new Error('enough');
  const fractions = [];
  const onProgress = ({ stage, fraction }) => {
    if (stage === 'counting every pair' && fractions.push(fraction) === 3) controller.abort(reason);
  };
  const options = { tau: 18, maxDim: 3, theiler: 40, exact: true, signal: controller.signal, onProgress };
  await expect(analyzeDimension(lorenz[0], options)).rejects.toBe(reason);
  expect(fractions).toHaveLength(3);
  await expect(analyze(short, { signal: controller.signal })).rejects.toBe(reason);
});

test.each([
  [[], {}, /empty/],
  [null, {}, /array of numbers/],
  [[1, 2, 3], {}, /too short: it has 3 points/],
  [new Float64Array(500).fill(4), {}, /constant: every value is 4/],
  [short.with(76, Number.NaN), {}, /point 77 is NaN/],
  [[...short].with(0, '1.5'), {}, /point 1 is the text "1.5"/],
  [short.map((x) => x * 1e200), {}, /Rescale/],
  [short, { tau: 0 }, /^`tau` must be a whole number from 1/],
  [short, { maxDim: 2.5 }, /^`maxDim` must be a whole number/],
  [short, { norm: 'taxi' }, /one of max, euclidean/],
  [short, { epsMin: 2, epsMax: 1 }, /must be below/],
  [short, { epsMin: 500 }, /below the data's range/],
  [short, { region: [1, -1] }, /LO below HI/],
  [short, { refine: true }, /needs a `region`/],
  [short, { maxdim: 3 }, /no option named "maxdim"/],
  [short, { every: 1000 }, /leaves 4 points/],
  [short, { theiler: 4000 }, /Theiler/],
  [short, { tau: 900, maxDim: 7 }, /τ = 900|`tau/],
])('bad input %# is refused with its cause', async (series, options, message) => {
  await expect(analyze(series, options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

test('columns of different lengths are refused', () =>
  expect(analyzeDimension([short, short.subarray(1)])).rejects.toThrow(/Column 2 has 3999 points/));
