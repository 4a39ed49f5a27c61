import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitLine } from '../../src/numerics/line-fit.ts';
import { mean, moments, standardised } from '../../src/numerics/moments.ts';

const RUNS = { seed: 1, numRuns: 200 };
/** Whole numbers, so that the plain sums and the shifted values are exact. */
const wholes = fc.uniqueArray(fc.integer({ min: -1000, max: 1000 }), { minLength: 2, maxLength: 50 });
const scales = fc.constantFrom(2 ** -510, 1, 2 ** 510);
const offsets = fc.constantFrom(0, -1e6, 1e12);
const sum = (values: number[]) => values.reduce((a, b) => a + b);

test('moments follow the plain formulas at any size and offset', () => {
  const property = fc.property(wholes, scales, offsets, (values, scale, offset) => {
    const centre = sum(values) / values.length;
    const spread = Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / values.length);
    const moved = Float64Array.from(values, (value) => (value + offset) * scale);
    const rounding = 1e-11 + Math.abs(offset) * Number.EPSILON;
    expect(Math.abs(mean(moved) / scale - offset - centre)).toBeLessThan(rounding);
    expect(Math.abs(moments(moved).mean / scale - offset - centre)).toBeLessThan(rounding);
    expect(moments(moved).standardDeviation / scale).toBeCloseTo(spread, 9);
    expect(Math.abs(standardised(moved)[1] * spread - (values[1] - centre))).toBeLessThan(rounding);
  });
  fc.assert(property, RUNS);
});

test('a constant has its own value as mean, no deviation, and standard scores of 0', () => {
  const values = new Float64Array(7).fill(0.1);
  expect(mean(values)).toBe(0.1);
  expect(moments(values)).toEqual({ mean: 0.1, standardDeviation: 0 });
  expect(standardised(values)).toEqual(new Float64Array(7));
});

test('a line solves the normal equations at any size and offset', () => {
  const property = fc.property(wholes, scales, offsets, (x, scale, offset) => {
    const y = x.map((value, i) => (value * value + i) % 97);
    const total = (term: (i: number) => number) => sum(x.map((_, i) => term(i)));
    const [n, sx, sy] = [total(() => 1), total((i) => x[i]), total((i) => y[i])];
    const slope = (n * total((i) => x[i] * y[i]) - sx * sy) / (n * total((i) => x[i] ** 2) - sx * sx);
    expect(fitLine(y, { x }).intercept).toBeCloseTo((sy - slope * sx) / n, 8);
    const move = (values: number[]) => values.map((value) => (value + offset) * scale);
    expect(fitLine(move(y), { x: move(x) }).slope).toBeCloseTo(slope, 10);
  });
  fc.assert(property, RUNS);
});

test('points lie at 0, 1, 2, … by default, and a single one gives a level line', () => {
  expect(fitLine([3, 5, 7])).toEqual({ slope: 2, intercept: 3 });
  expect(fitLine([3])).toEqual({ slope: 0, intercept: 3 });
});
