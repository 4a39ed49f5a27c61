import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as taucurve from '../../src/index.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { plainApproximate, plainPermutation, plainSample } from '../entropy/plain.ts';
import { LORENZ_FILE, runCli, scratchFolders } from '../support/cli.ts';

const { approximateEntropy, multiscaleEntropy, permutationEntropy, sampleEntropy } = taucurve;
const { correlationSums, dfa, divergenceCurve, embed, generate, recurrenceMeasures, surrogate } = taucurve;
const scratch = scratchFolders();
const rowsOf = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
const states = rowsOf(readFileSync(LORENZ_FILE, 'utf8'));
const [x, y] = [0, 1].map((c) => Float64Array.from(states, (row) => row[c]));
const noise = Float64Array.from({ length: 70_000 }, uniformSource(3));

describe('published examples', () => {
  test("Bandt and Pompe's seven points", () => {
    const seven = [4, 7, 9, 10, 6, 11, 3];
    expect(permutationEntropy(seven, { order: 2 })).toBeCloseTo(0.918, 3);
    expect(permutationEntropy(seven) * Math.log2(6)).toBeCloseTo(1.522, 3);
  });

  test("what PhysioNet's sampen and AccRQA print", () => {
    expect(sampleEntropy(x).toFixed(6)).toBe('0.150978');
    expect(sampleEntropy(x, { dim: 3, eps: 1.5 }).toFixed(6)).toBe('0.150063');
    expect(recurrenceMeasures(x, { tau: 18, dim: 3, eps: 2, keepDiagonal: true })).toMatchObject({
      rate: expect.closeTo(0.0253910625, 9),
      determinism: expect.closeTo(0.99375975, 8),
      longestVertical: 37,
    });
  });

  test('a matrix of seven points, counted by hand', () => {
    // Equal values give 16 + 9 cells, on the diagonals 0, ±2, ±4 and ±6.
    const found = recurrenceMeasures([0, 1, 0, 1, 0, 1, 0], { tau: 1, dim: 1, eps: 0.5, keepDiagonal: true });
    expect(found).toMatchObject({ rate: 25 / 49, determinism: 23 / 25, longestLine: 5, laminarity: 0 });
  });
});

test('the entropies are as defined, at any length and with ties', () => {
  const values = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 1, maxLength: 70, size: 'max' });
  const upTo = (max: number, min = 1) => fc.integer({ min, max });
  const near = (value: number) => (Number.isFinite(value) ? expect.closeTo(value, 10) : null);
  let defined = 0;
  const property = fc.property(values, upTo(3), upTo(3), upTo(3), upTo(7, 2), (x, tau, dim, eps, order) => {
    const templates = { dimension: dim, tau, eps };
    const found = [sampleEntropy, approximateEntropy].map((entropy) => entropy(x, { tau, dim, eps }));
    expect(found).toEqual([near(plainSample(x, templates)), near(plainApproximate(x, templates))]);
    for (const n of [3, order])
      expect(permutationEntropy(x, { order: n, tau })).toEqual(near(plainPermutation(x, n, tau)));
    if (found[0] !== null) defined++;
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(defined).toBeGreaterThan(150);
});

test.each([
  [3, 1],
  [4, 7],
  [3, 34_000],
  [10, 1],
])('a long series has the permutation entropy of order %d at τ = %d', (order, tau) => {
  expect(permutationEntropy(noise, { order, tau })).toBeCloseTo(plainPermutation(noise, order, tau), 9);
});

describe('they give what the analyses give', () => {
  test.each([{}, { tau: 4, dim: 3, tolerance: 0.3 }])('entropies with %o', async (options) => {
    const { entropy } = await taucurve.analyzeEntropy(x, options);
    expect(sampleEntropy(x, options)).toBe(entropy.sample);
    expect(approximateEntropy(x, options)).toBe(entropy.approximate);
    expect(multiscaleEntropy(x, options)).toEqual(entropy.multiscale);
    expect(permutationEntropy(x, { tau: options.tau })).toBe(entropy.permutation);
  });

  test.each([
    [x, { tau: 18, dim: 3 }],
    [x, { tau: 18, dim: 3, eps: 2, theiler: 5, norm: 'euclidean', minLine: 4 }],
    [[x, y], { rate: 0.05, standardize: true }],
    [[x, y], { tau: 10, dim: 3, cross: true }],
  ])('recurrences %#', async (data, options) => {
    const { recurrence } = await taucurve.analyzeRecurrence(data, options);
    expect(recurrence.determinism).toBeGreaterThan(0.9);
    expect(recurrenceMeasures(data, options)).toEqual(recurrence);
  });

  test.each([
    ['exact', x, { tau: 18 }, true],
    ['of states', [x, y], { norm: 'euclidean', epsCount: 20 }, true],
    ['sampled', generate('lorenz'), { tau: 18, seed: 4 }, false],
  ])('correlation sums, %s', async (_, data, options, exact) => {
    const given = { ...options, maxDim: 4, theiler: 40 };
    const { theiler, ...sums } = correlationSums(data, given);
    expect([theiler, sums.exact]).toEqual([40, exact]);
    expect((await taucurve.analyzeDimension(data, given)).dimension.sums).toMatchObject(sums);
  });

  test.each(['rosenstein', 'kantz'])("%s's divergence curve", async (lyapunovMethod) => {
    const options = { tau: 18, dim: 3, lyapunovMethod, lyapunovSteps: 200 };
    const curve = divergenceCurve(x, options);
    expect(curve).toHaveLength(201);
    expect(curve).toEqual((await taucurve.analyzeLyapunov(x, options)).lyapunov.divergence);
  });

  test("the command's series, vectors and surrogate", async () => {
    const printed = async (line: string, ...paths: string[]) =>
      rowsOf((await runCli([...line.split(' '), ...paths])).stdout);
    const series = generate('lorenz', { length: 50, noise: 0.1, seed: 2 });
    expect([...series]).toEqual(
      (await printed('generate lorenz --length 50 --noise 0.1 --seed 2')).map(([v]) => v),
    );
    const columns = embed(x, { tau: 7, dim: 3 });
    expect(Array.from(columns[0], (_, t) => columns.map((column) => column[t]))).toEqual(
      await printed('embed --tau 7 --dim 3', LORENZ_FILE),
    );
    const file = join(scratch(), 'surrogates.txt');
    await printed('surrogates --tau 18 --dim 3 --seed 5 --surrogate-count 1 --out', file, LORENZ_FILE);
    expect([...surrogate(x, { seed: 5 })]).toEqual(rowsOf(readFileSync(file, 'utf8')).flat());
  });
});

describe('dfa', () => {
  test('is ½ for white noise and 1½ for its running sum', () => {
    let sum = 0;
    const walk = noise.map((value) => (sum += value - 0.5));
    const scales = [32, 64, 128, 256, 512];
    // The standard error is about 0.01.
    expect(Math.abs(dfa(noise, { scales }) - 0.5)).toBeLessThan(0.04);
    expect(Math.abs(dfa(walk, { scales }) - 1.5)).toBeLessThan(0.04);
  });

  test("is exact for a ramp, whose profile's parabola leaves F² ∝ (n² − 1)(n² − 4)", () => {
    const ramp = Array.from({ length: 200 }, (_, t) => 1e6 + t);
    const lnF = (n: number) => Math.log((n * n - 1) * (n * n - 4)) / 2;
    expect(dfa(ramp, { scales: [5, 40] })).toBeCloseTo((lnF(40) - lnF(5)) / Math.log(8), 9);
    expect(dfa(ramp, { order: 2 })).toBeNull();
  });

  test('of a higher order is blind to a trend, in any units', () => {
    const part = noise.subarray(0, 2000);
    const tilted = part.map((value, t) => 1e-100 * (value + t / 100));
    expect(dfa(tilted, { order: 2 })).toBeCloseTo(dfa(part, { order: 2 }), 7);
    expect(dfa(tilted)).toBeGreaterThan(dfa(part) + 0.1);
  });
});

test('any length gives a result, a null, or an error that says why', () => {
  for (let length = 2; length <= 12; length++) {
    const short = noise.slice(0, length);
    expect(dfa(short) === null, `${length}`).toBe(length < 5);
    expect(surrogate(short).sort()).toEqual(short.toSorted());
    expect(multiscaleEntropy(short, { scales: 15 })).toHaveLength(15);
    expect(embed(short, { tau: 1, dim: 2 })).toEqual([short.slice(0, -1), short.slice(1)]);
    expect(recurrenceMeasures(short, { tau: 1, dim: 1, eps: 1 }).rate).toBe(1);
    expect(correlationSums(short, { tau: 1, maxDim: 1 }).curves[0].c.at(-1)).toBe(1);
    const curve = divergenceCurve(short, { tau: 1, dim: 1, lyapunovSteps: 1, theiler: 0 });
    expect(curve.map(Number.isFinite)).toEqual(length > 2 ? [true, true] : []);
  }
  expect(recurrenceMeasures([1, 2], { tau: 5, dim: 3 })).toMatchObject({
    rate: null,
    reason: expect.any(String),
  });
  expect(() => embed([1, 2], { tau: 2, dim: 2 })).toThrow('too few for one vector');
  expect(() => correlationSums([1, 2, 3], { tau: 2, maxDim: 2 })).toThrow('No pairs are left');
});

test('a flat epoch is no error where the definition covers it', () => {
  const flat = new Float64Array(100).fill(3);
  expect([sampleEntropy(flat), sampleEntropy(flat, { eps: 1 }), dfa(flat)]).toEqual([null, 0, null]);
  expect(approximateEntropy(flat)).toBeCloseTo(0, 12);
  expect(permutationEntropy(flat)).toBe(0);
  expect(surrogate(flat)).toEqual(flat);
  expect(recurrenceMeasures(flat, { tau: 1, dim: 2, eps: 1, standardize: true }).rate).toBe(1);
  expect(() => correlationSums(flat, { tau: 1 })).toThrow('constant');
});

describe.each([
  [sampleEntropy, {}],
  [approximateEntropy, {}],
  [permutationEntropy, {}],
  [multiscaleEntropy, {}],
  [dfa, {}],
  [surrogate, {}],
  [embed, { tau: 2, dim: 2 }],
  [recurrenceMeasures, { tau: 2, dim: 2 }],
  [correlationSums, { tau: 2 }],
  [divergenceCurve, { tau: 2, dim: 2 }],
])('%o', (measure, options) => {
  const counts = Int16Array.from(x.subarray(0, 203), (value) => 100 * value);
  const values = Float64Array.from(counts);

  test('takes any kind of array, and leaves it alone', () => {
    const view = Float64Array.of(Number.NaN, ...values, Number.NaN).subarray(1, -1);
    const found = measure(view, options);
    expect(found).not.toBeNull();
    for (const same of [counts, [...counts], Float32Array.from(counts)])
      expect(measure(same, options)).toEqual(found);
    expect(view).toEqual(values);
  });

  test('names what is wrong', () => {
    const refused = (data, more = options) => expect(() => measure(data, more));
    for (const at of [0, 101, 202]) refused(values.with(at, Number.NaN)).toThrow(`point ${at + 1} is NaN`);
    refused(values.with(6, -Infinity)).toThrow('point 7 is -Infinity');
    refused([1, '2', 3]).toThrow('point 2 is the text "2"');
    refused([null, 2, 3]).toThrow('point 1 is null');
    refused(new Float64Array(0)).toThrow('empty');
    refused(undefined).toThrow(taucurve.InputError);
    refused(values, 3).toThrow('The options must be an object');
    refused(values, { ...options, window: 50 }).toThrow('no option named "window"');
    for (const name of Object.keys(options))
      refused(values, { ...options, [name]: undefined }).toThrow(`Give \`${name}\``);
  });
});

test('an option that a function would not heed is refused', () => {
  expect(() => sampleEntropy(x, { order: 3 })).toThrow('no option named "order"');
  expect(() => dfa(x, { scales: [4, 5000] })).toThrow('from 3 to 3000, not 5000');
  expect(() => recurrenceMeasures(x, { tau: 1, dim: 2, eps: 1, rate: 0.1 })).toThrow('both fix the radius');
  expect(() => generate('henon')).toThrow('no system named');
});
