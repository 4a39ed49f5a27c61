import { expect, test } from 'vitest';
import { autoregression } from '../../bench/calibration/processes/noise.ts';
import { analyze } from '../../src/index.ts';
import { conclude } from '../../src/measures/conclusion/conclude.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { generateSystem } from '../../src/systems/index.ts';

const options = { measures: ['lyapunov', 'surrogates'], surrogateCount: 39, backend: 'cpu', threads: 1 };

test('Lorenz is chaotic, with λ = 0.91 ± 0.05 per time unit', async () => {
  const { columns, dt } = generateSystem('lorenz');
  const { conclusion, lyapunov } = await analyze(columns[0], { ...options, dt });
  expect(conclusion.kind).toBe('chaotic');
  expect(Math.abs(lyapunov.perTime - 0.91)).toBeLessThan(0.05);
});

test('the torus is regular', async () => {
  const [series] = generateSystem('torus').columns;
  expect((await analyze(series, { ...options, measures: ['lyapunov'] })).conclusion.kind).toBe('regular');
});

test('AR(1) is linear noise', async () => {
  const series = autoregression(0.9)(3000, uniformSource(1));
  expect((await analyze(series, options)).conclusion.kind).toBe('linear-noise');
});

const rejected = { p: 0.01, rejected: true };
const kept = { p: 0.4, rejected: false };
const changes = { warnings: [{ code: 'non-stationary', message: '' }] };
const evidence = (verdict, linear, cycle) => ({
  lyapunov: { automatic: { verdict, exponent: 0.1, reason: '' }, dt: null },
  surrogates: { linear, cycle },
});

test.each([
  ['chaotic', 'positive', rejected, null, {}],
  ['chaotic', 'positive', rejected, rejected, changes],
  ['nonlinear', 'positive', rejected, kept, {}],
  ['undecided', 'positive', kept, null, {}],
  ['regular', 'zero', kept, kept, {}],
  ['nonlinear', 'noise-like', rejected, null, {}],
  ['undecided', 'noise-like', rejected, null, changes],
  ['linear-noise', 'noise-like', kept, kept, {}],
  ['undecided', 'noise-like', kept, null, { dimension: { d2: 2 } }],
  ['undecided', 'noise-like', null, null, {}],
  ['undecided', 'inconsistent', kept, null, {}],
  ['undecided', 'too-short', kept, null, {}],
])('%s follows from the verdict %s, the tests %j and %j, and %j', (kind, verdict, linear, cycle, more) => {
  expect(conclude({ ...evidence(verdict, linear, cycle), ...more }).kind).toBe(kind);
});

test('a measure that is lacking is named', () => {
  const { lyapunov } = evidence('positive');
  expect(conclude({ lyapunov })).toEqual({
    kind: 'undecided',
    reason: expect.stringContaining('needs surrogates'),
  });
});

test.each([
  ['chaotic', 0.01, 0.2],
  ['nonlinear', 0.01, 0.5],
  ['nonlinear', 0.05, 0.2],
])('only good forecasts across cycles overrule the cycle test: %s', (kind, exponent, errorOverLinear) => {
  const sections = evidence('positive', rejected, kept);
  Object.assign(sections.lyapunov.automatic, {
    maps: { exponent, errorOverLinear },
    persistence: { span: 100 },
  });
  expect(conclude(sections).kind).toBe(kind);
});
