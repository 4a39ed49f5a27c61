// The fit on sums made from formulas, where every answer is known exactly.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refitDimension } from '../../src/measures/correlation-dimension/refit.ts';
import type { Evidence, FitOptions } from '../../src/measures/correlation-dimension/types.ts';
import { dimensionWarnings } from '../../src/measures/correlation-dimension/warnings.ts';
import { geometricGrid } from '../../src/neighbours/pairs/pair-problem.ts';

const DIMENSIONS = [1, 2, 3, 4, 5, 6, 7];
const TAU = 10;
const K2 = 0.02;

type Law = (m: number, eps: number) => number;

const powerLaw =
  (d2: number): Law =>
  (m, eps) =>
    (eps / 3) ** Math.min(m, d2) * Math.exp(-(m - 1) * TAU * K2);

interface Setup extends Partial<FitOptions> {
  vectors?: number;
  evidence?: Partial<Evidence>;
  error?: (eps: number) => number;
}

function fitted(law: Law, { vectors = 1e5, evidence, error = () => 0, ...options }: Setup = {}) {
  const eps = geometricGrid(Math.exp(-9), Math.E, 101);
  const curves = DIMENSIONS.map((m) => ({
    m,
    c: eps.map((scale) => Math.min(1, law(m, scale))),
    relativeError: eps.map(error),
  }));
  const covariance = DIMENSIONS.map((m) => DIMENSIONS.slice(0, m).map((other) => (other === m ? 1 : 0)));
  const facts = { columns: 1, quantum: null, spread: 1, correlationTime: 5, period: null, jumps: 0 };
  return refitDimension(
    { tau: TAU, theiler: 10, norm: 'max', evidence: { ...facts, covariance, ...evidence } },
    { eps, curves, vectors, pairs: vectors ** 2 / 2, exact: true },
    { refine: false, ...options },
  );
}

const codes = (result: ReturnType<typeof fitted>) => dimensionWarnings(result).map(({ code }) => code);

describe('an exact power law', () => {
  it('gives no d₂ where its interval is wider than the slope', () => {
    // A drift within the region takes the interval's lower end down by 1.
    const drifting = { returns: [{ distance: 1, soon: 0.4 }] };
    expect(fitted(powerLaw(2.4), { evidence: drifting })).toMatchObject({
      verdict: 'converged',
      drifts: true,
    });
    expect(fitted(powerLaw(0.8), { evidence: drifting })).toMatchObject({
      d2: null,
      verdict: 'not-converged',
      reason: expect.stringMatching(/could lie anywhere in 0.00…0.8/),
    });
  });

  it.each([0.5, 1, 1.7, 2.4, 3.2])('gives back d₂ = %d, with its Takens estimate and entropy', (d2) => {
    const result = fitted(powerLaw(d2));
    expect(result.d2).toBeCloseTo(d2, 6);
    expect(result.takens).toBeCloseTo(d2, 6);
    expect(result.k2).toBeCloseTo(K2, 6);
    expect(result.settledAt).toBe(Math.ceil(d2));
    // Unlike toBeCloseTo, this does not take null for 0.
    expect(result.sensitivity).toEqual(expect.closeTo(0, 6));
    expect(result.noiseFloor).toBeNull();
    expect(codes(result)).toEqual([]);
  });

  it('has a wider interval on a shorter series', () => {
    const [short, long] = [2000, 1e6].map((vectors) => fitted(powerLaw(2), { vectors }).interval);
    expect(short[0]).toBeLessThan(long[0]);
    expect(short[1]).toBeGreaterThan(long[1]);
  });

  it('is refused when too few points lie behind it', () => {
    expect(fitted(powerLaw(3.5), { vectors: 200 })).toMatchObject({ d2: null, verdict: 'too-few-points' });
  });

  it('is refused when linear noise would show it too', () => {
    const covariance = DIMENSIONS.map((m) => DIMENSIONS.slice(0, m).map((other) => Math.cos(m - other)));
    expect(fitted(powerLaw(2), { evidence: { covariance } }).reason).toMatch(/same spectrum/);
    expect(fitted(powerLaw(1), { evidence: { covariance } }).d2).toBeCloseTo(1, 6);
  });
});

describe('the automatic region', () => {
  it('gives no d₂ where the diagnosis finds randomness likely', () => {
    const verdictFor = (dynamics, chaos, regular) =>
      fitted(powerLaw(1), { evidence: { diagnosis: { dynamics, probabilities: { chaos, regular } } } })
        .verdict;
    expect(verdictFor('chaos', 0.7, 0)).toBe('converged');
    expect(verdictFor('unknown', 0.45, 0.45)).toBe('converged');
    expect(verdictFor('unknown', 0.3, 0.2)).toBe('converged');
    expect(verdictFor('unknown', 0.2, 0.1)).toBe('not-converged');
    expect(verdictFor('noisy-cycle', 0.1, 0.1)).toBe('noise-like');
  });

  it('uses only scales whose sampling error is small', () => {
    const result = fitted(powerLaw(2), { error: (eps) => (eps < Math.exp(-3) ? 0.02 : 0.002) });
    expect(result.region[0]).toBeGreaterThanOrEqual(-3);
  });

  it('reads the staircase of rounded data as a line', () => {
    const quantum = 0.02;
    const staircase: Law = (m, eps) => powerLaw(2)(m, (Math.floor(eps / quantum) + 0.5) * quantum);
    expect(fitted(staircase, { evidence: { quantum } }).d2).toBeCloseTo(2, 6);
  });

  it('finds none where the slope is m, and still gives each slope', () => {
    const result = fitted((m, eps) => (eps / 3) ** m);
    expect(result).toMatchObject({ d2: null, interval: null, verdict: 'noise-like', takens: null, k2: null });
    expect(result.sums.curves.map(({ slope }) => slope)).toEqual(DIMENSIONS.map((m) => expect.closeTo(m, 6)));
  });
});

describe('a given region', () => {
  // The slope is 2 below ln ε = −2, and 1 above.
  const broken: Law = (m, eps) => powerLaw(2)(m, eps) / Math.max(1, eps / Math.exp(-2));

  it('is obeyed exactly, and fitted at the highest m', () => {
    const result = fitted(broken, { region: [-4.53, -2.21] });
    expect(result).toMatchObject({ region: [-4.53, -2.21], regionSource: 'given', fittedDimensions: [5, 7] });
    expect(result.d2).toBeCloseTo(2, 6);
    expect(result.sensitivity).toBeGreaterThan(0.005);
  });

  it('has slopes but no dimension across a bend', () => {
    const result = fitted(broken, { region: [-3.5, -0.5] });
    expect(result).toMatchObject({ d2: null, verdict: 'no-scaling-region' });
    expect(result.sums.curves[6].slope).toBeCloseTo(1.5, 1);
  });

  it('is moved off a bend by refining', () => {
    const result = fitted(broken, { region: [-4.5, -1.5], refine: true });
    expect(result.regionSource).toBe('refined');
    expect(result.region[1]).toBeLessThan(-1.99);
    expect(result.d2).toBeCloseTo(2, 4);
  });

  it('is warned about where it cannot be fitted well', () => {
    expect(codes(fitted(broken, { region: [5, 6] }))).toEqual(['region-outside-scales']);
    expect(codes(fitted(broken, { region: [-5, -3], error: () => 0.1 }))).toContain('sparse-region');
    expect(codes(fitted(broken, { region: [-5, -3], evidence: { quantum: 0.01 } }))).toContain(
      'region-at-quantum',
    );
    expect(codes(fitted(broken, { region: [-3.5, -3] }))).toContain('narrow-region');
  });
});

it('gives plain JSON, with d₂ inside its interval or null, for any sums and region', () => {
  // Most doubles are tiny, and tiny slopes and widths never converge, so most numbers are spread evenly.
  const number = (min: number, max: number) =>
    fc.oneof(fc.double({ min, max, noNaN: true }), {
      weight: 3,
      arbitrary: fc.nat(1e4).map((step) => min + ((max - min) * step) / 1e4),
    });
  const setups = fc.record({
    d2: number(0, 8),
    vectors: fc.integer({ min: 3, max: 1e6 }),
    low: fc.option(number(-12, 3), { freq: 2 }),
    width: number(1e-3, 8),
    refine: fc.boolean(),
    quantum: fc.option(number(1e-4, 2), { freq: 2 }),
  });
  let converged = 0;
  fc.assert(
    fc.property(setups, ({ d2, vectors, low, width, refine, quantum }) => {
      const pairs = vectors ** 2 / 2;
      const counted: Law = (m, eps) => Math.floor(powerLaw(d2)(m, eps) * pairs) / pairs;
      const region: FitOptions['region'] = low === null ? undefined : [low, low + width];
      const result = fitted(counted, { vectors, region, refine, evidence: { quantum } });
      JSON.stringify(result, (_key, value) => {
        if (typeof value === 'number' && !Number.isFinite(value)) throw new Error('Not finite');
        return value;
      });
      expect(result.reason).not.toMatch(/NaN|Infinity/);
      expect(result.d2 !== null).toBe(result.verdict === 'converged');
      if (result.d2 === null) return;
      converged++;
      expect(result.interval[0]).toBeLessThan(result.d2);
      expect(result.interval[1]).toBeGreaterThan(result.d2);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(converged).toBeGreaterThan(10);
});
