// A chaotic series depends on how each step is rounded, and one stretch's slope scatters by up to 0.09. Any
// equivalent arithmetic gives other stretches of the same attractor, so it is their mean that must agree.
import { mean, median } from 'd3-array';
import { beforeAll, expect, test } from 'vitest';
import { EXPERIMENTS } from '../../src/paper/experiments.ts';
import { overFixedRegions } from '../../src/paper/reproduce.ts';
import { withBackend } from '../../src/pipeline/library.ts';
import { settingsFrom } from '../../src/pipeline/options.ts';
import { generateSystem } from '../../src/systems/index.ts';

const [STRETCHES, POINTS] = [16, 200_000];
/** A separate double-precision run with TISEAN 3.0.1, on 10⁶ points. */
const INDEPENDENT = { d2Full: 2.18, d2Curvature: 2.17, d2Ami: 2.22 };
const rows = [];

beforeAll(async () => {
  const experiment = EXPERIMENTS.find(({ name }) => name === 'pendulum-short');
  const { columns } = generateSystem('pendulum', { length: STRETCHES * POINTS });
  await withBackend({ backend: 'cpu' }, POINTS, async (compute) => {
    for (let first = 0; first < STRETCHES * POINTS; first += POINTS) {
      const stretch = columns.map((column) => column.slice(first, first + POINTS));
      rows.push(await overFixedRegions(compute, stretch, experiment, settingsFrom({})));
    }
  });
});

// A mean and a median pass over nulls.
test('every stretch has its delays and its slopes', () => {
  const keys = [...Object.keys(INDEPENDENT), 'tauCurvature', 'tauAmi'];
  const numbers = Object.fromEntries(keys.map((key) => [key, expect.any(Number)]));
  expect(rows).toMatchObject(Array(STRETCHES).fill(numbers));
});

test.each(Object.entries(INDEPENDENT))(
  "the pendulum's mean %s agrees with the independent run",
  (key, d2) => {
    expect(Math.abs(mean(rows, (row) => row[key]) - d2)).toBeLessThanOrEqual(0.06);
  },
);

test("the pendulum's usual delays lie on the paper's plateau, and at AMI's minimum", () => {
  const tau = median(rows, (row) => row.tauCurvature);
  expect(tau).toBeGreaterThanOrEqual(50);
  expect(tau).toBeLessThanOrEqual(120);
  expect(Math.abs(median(rows, (row) => row.tauAmi) - 250)).toBeLessThanOrEqual(3);
});
