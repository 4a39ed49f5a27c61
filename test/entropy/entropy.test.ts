import { describe, expect, test } from 'vitest';
import { analyze, analyzeEntropy } from '../../src/index.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { wave } from '../backends/plain.ts';
import { mean, plainApproximate, plainSample } from './plain.ts';

const run = (series, options = {}) => analyzeEntropy(series, { backend: 'cpu', ...options });
const section = async (series, options?) => (await run(series, options)).entropy;

const smooth = wave(400, { seed: 5, noise: 0.3 });
const whole = smooth.map((value) => Math.round(6 * value));
const noise = Float64Array.from({ length: 30_000 }, uniformSource(8));

describe('the entropies are as defined', () => {
  test.each([
    ['by default', smooth, {}],
    ['with a delay', smooth, { tau: 9, dim: 3, tolerance: 0.5 }],
    ['for single samples', smooth, { templateLength: 1 }],
    ['where differences equal the tolerance', whole, { eps: 2, tau: 4 }],
  ])('%s', async (_name, x, options) => {
    const found = await section(x, { ...options, scales: 3 });
    const thirds = Array.from({ length: 133 }, (_, i) => mean(x.subarray(3 * i, 3 * i + 3)));
    expect(found.sample).toBeCloseTo(plainSample(x, found), 12);
    expect(found.approximate).toBeCloseTo(plainApproximate(x, found), 12);
    expect(found.multiscale).toEqual([
      found.sample,
      expect.any(Number),
      expect.closeTo(plainSample(thirds, found), 12),
    ]);
    for (const only of ['sample', 'approximate', 'permutation', 'multiscale']) {
      const alone = await section(x, { ...options, scales: 3, order: 3, only });
      const blank = { sample: null, approximate: null, permutation: null, multiscale: [] };
      expect(alone).toMatchObject({ ...blank, [only]: found[only] });
    }
  });

  test('uniform noise has the values of theory, over several units of work', async () => {
    const found = await section(noise, { scales: 1 });
    expect(found).toMatchObject({ dimension: 2, tau: 1, tolerance: 0.2, order: 3 });
    expect(found.eps).toBeCloseTo(0.2 / Math.sqrt(12), 3);
    expect(found.sample).toBeCloseTo(-Math.log(2 * found.eps - found.eps ** 2), 2);
    expect(found.permutation).toBeCloseTo(1, 3);
  });

  test('permutation entropy counts the orderings, and ranks ties by time', async () => {
    const x = Array.from(whole);
    const orderings = x.slice(0, -6).map((_, t) => [0, 2, 4, 6].sort((a, b) => x[t + a] - x[t + b]).join());
    const share = (kind: string) => orderings.filter((other) => other === kind).length / orderings.length;
    const bits = -mean(orderings.map((kind) => Math.log2(share(kind))));
    const { entropy, warnings } = await run(x, { only: 'permutation', dim: 4, tau: 2 });
    expect(entropy.permutationBits).toBeCloseTo(bits, 12);
    expect(entropy.permutation).toBeCloseTo(bits / Math.log2(24), 12);
    expect(warnings.map(({ code }) => code)).toContain('tied-patterns');
    const staircase = await section(x.map((_, t) => Math.floor(t / 3)));
    expect(staircase).toMatchObject({ permutation: 0, tiedPatterns: 1 });
  });
});

test('beside another measure, the entropies leave it the embedding and the radius, and say so', async () => {
  const options = { measures: ['recurrence', 'entropy'], tau: 7, dim: 12, eps: 0.9, backend: 'cpu' };
  const { entropy, recurrence, warnings } = await analyze(smooth, options);
  expect(recurrence).toMatchObject({ tau: 7, dimension: 12, eps: 0.9 });
  expect(entropy).toEqual({ ...(await section(smooth)), unheeded: ['tau', 'dim', 'eps'] });
  expect(warnings.find(({ code }) => code === 'entropy-defaults').message).toMatch(
    /`tau` and `dim` and `eps`.*m = 2.*τ = 1/,
  );
});

test.each([
  [{ tau: 7, dim: 3 }, true],
  [{ tau: 1, dim: 3 }, true],
  [{ tau: 1, dim: 2 }, false],
  [{ dim: 3, templateLength: 4 }, false],
  [{ dim: 3, eps: 1, only: 'permutation' }, false],
  [{ dim: 4, only: 'permutation' }, true],
])('with %o, they warn exactly if company changes them', async (options, differs) => {
  const { entropy, warnings } = await analyze(smooth, { ...options, measures: ['recurrence', 'entropy'] });
  const alone = await analyze(smooth, { ...options, measures: ['entropy'] });
  expect(entropy.sample !== alone.entropy.sample || entropy.permutation !== alone.entropy.permutation).toBe(
    differs,
  );
  expect(warnings.some(({ code }) => code === 'entropy-defaults')).toBe(differs);
  expect(alone.warnings.map(({ code }) => code)).not.toContain('entropy-defaults');
});

describe('what is undefined is null, with the reason', () => {
  const short = noise.subarray(0, 200);

  test.each([
    [{ tolerance: 1e-6 }, { sample: null }, 'Sample entropy is undefined: no two'],
    [{ scales: 100 }, { sample: expect.any(Number) }, 'of the scales, from scale'],
    [{ tau: 100 }, { sample: null, approximate: null, permutation: null }, 'too few for two templates'],
    [{ order: 6, scales: 1 }, { permutation: null }, '720 kinds'],
  ])('%o', async (options, fields, reason) => {
    const found = await section(short, options);
    expect(found).toMatchObject({ ...fields, reason: expect.stringContaining(reason) });
    expect(JSON.parse(JSON.stringify(found))).toEqual(found);
  });

  test('and what rests on few counts has a warning', async () => {
    const { warnings } = await run(short, { order: 5 });
    expect(warnings.map(({ code }) => code)).toEqual(['few-matches', 'few-patterns']);
  });

  test.each([
    [{ eps: 1, tolerance: 0.1 }, 'both fix the tolerance'],
    [{ dim: 11 }, 'from 1 to 10, not 11'],
  ])('but %o is refused', (options, message) => expect(run(short, options)).rejects.toThrow(message));
});
