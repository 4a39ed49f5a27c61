import { readFileSync } from 'node:fs';
import { mean } from 'd3-array';
import { expect, test } from 'vitest';
import { lyapunov } from '../../src/measures/lyapunov/measure.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { LORENZ_FILE } from '../support/cli.ts';
import { exponentOf, known } from './support.ts';

/** What TISEAN 3.0.1's `lyap_r -m4 -d18 -t50 -s300` prints at every 50th step, in units of the range. */
const LYAP_R = [-4.327419, -3.502315, -2.900565, -2.489659, -1.967738, -1.486136, -1.069117];

test("Rosenstein's curve is TISEAN's", async () => {
  const rows = readFileSync(LORENZ_FILE, 'utf8').trim().split('\n');
  const series = rows.map((row) => Number.parseFloat(row));
  const { divergence } = await exponentOf(series, { tau: 18, dim: 4, theiler: 50, lyapunovSteps: 300 });
  const logRange = Math.log(Math.max(...series) - Math.min(...series));
  const levels = LYAP_R.map((_, at) => divergence[50 * at] - logRange);
  expect(levels).toEqual(LYAP_R.map((level) => expect.closeTo(level, 5)));
});

test.each(['rosenstein', 'kantz'])('the curve of %s follows its definition', async (lyapunovMethod) => {
  const x = known('Hénon', 400, 1).series;
  const [tau, theiler, steps, radius] = [2, 5, 4, 0.1];
  const times = Array.from({ length: x.length - tau - steps }, (_, t) => t);
  const gaps = (a, b) => [Math.abs(x[a] - x[b]), Math.abs(x[a + tau] - x[b + tau])];
  const references = lyapunovMethod === 'kantz' ? times : times.slice(0, -theiler);
  const distances = references.map((a) => {
    const others = times.filter((b) => Math.abs(a - b) > theiler);
    if (lyapunovMethod === 'kantz') {
      const near = others.filter((b) => Math.max(...gaps(a, b)) <= radius);
      return (step) => mean(near, (b) => gaps(a + step, b + step)[1]);
    }
    const nearest = others.reduce((b, c) => (Math.hypot(...gaps(a, c)) < Math.hypot(...gaps(a, b)) ? c : b));
    return (step) => Math.hypot(...gaps(a + step, nearest + step));
  });
  const lyapunovRadius = lyapunovMethod === 'kantz' ? radius : undefined;
  const { divergence } = await exponentOf(x, {
    tau,
    theiler,
    lyapunovSteps: steps,
    lyapunovMethod,
    lyapunovRadius,
  });
  const expected = [0, 1, 2, 3, 4].map((step) => mean(distances, (after) => Math.log(after(step))));
  expect(divergence).toEqual(expected.map((level) => expect.closeTo(level, 10)));
});

test('a refit equals a run with that range, and can be undone', async () => {
  const { series, truth } = known('Hénon', 3000, 1);
  const automatic = await exponentOf(series, { lyapunovSteps: 12 });
  const refitted = lyapunov.refit(automatic, { fitRange: [2, 8] });
  expect(refitted).toEqual(await exponentOf(series, { lyapunovSteps: 12, fitRange: [2, 8] }));
  expect(refitted).toMatchObject({ method: 'rosenstein', exponent: refitted.fit.slope });
  expect(refitted.exponent / truth).toBeCloseTo(1, 1);
  expect(lyapunov.refit(refitted, {})).toEqual(automatic);
});

test('a fixed range gives noise a slope, but not the verdict positive', async () => {
  const section = await exponentOf(Float64Array.from({ length: 1500 }, uniformSource(1)), {
    fitRange: [0, 2],
  });
  expect(section.exponent).toBeGreaterThan(1);
  expect(section.verdict).toBe('noise-like');
  expect(section.reason).toContain('no sign of chaos');
});

test.each([
  [{ lyapunovRadius: 1 }, 'needs `lyapunovMethod: kantz`'],
  [{ fitRange: [0.1, 0.4] }, 'is in samples'],
  [{ fitRange: [-3, 4] }, 'is in samples'],
  [{ fitRange: [0, 9] }, 'beyond `lyapunovSteps`'],
])('%j is refused', async (options, message) => {
  await expect(exponentOf(known('Hénon', 400, 1).series, options)).rejects.toThrow(message);
});
