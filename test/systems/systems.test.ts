import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generateSystem } from '../../src/systems/index.ts';
import { sine } from '../../src/systems/sine.ts';
import { LORENZ_FILE, refusal, runCli } from '../support/cli.ts';

const parse = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
const rowsOf = ({ columns }) => Array.from(columns[0], (_, t) => columns.map((column) => column[t]));
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test('sine agrees with Math.sin', () => {
  for (let x = -500; x < 500; x += 0.37) expect(sine(x)).toBeCloseTo(Math.sin(x), 12);
});

test('Lorenz is the series of the reference file', () => {
  const expected = parse(readFileSync(LORENZ_FILE, 'utf8'));
  expect(rowsOf(generateSystem('lorenz', { length: 3000 }))).toEqual(expected.map((row) => near(row, 8)));
});

test('the torus follows its formula', () => {
  const angle = 2 * Math.PI * 1.234;
  const [radius, turn] = [1 + 0.2 * Math.cos(angle), (angle * (1 + Math.sqrt(5))) / 2];
  const expected = [radius * Math.sin(turn), radius * Math.cos(turn), 0.2 * Math.sin(angle)];
  expect(rowsOf(generateSystem('torus', { length: 1235 })).at(-1)).toEqual(near(expected, 12));
});

test('the pendulum obeys its equation, and the short series is its beginning', () => {
  const { columns, dt } = generateSystem('pendulum');
  const [omega, height, phase] = columns;
  const alpha = 0.75 * Math.sqrt(98);
  expect(omega).toHaveLength(1_000_000);
  for (let t = 1; t < omega.length - 1; t += 9973) {
    const angle = alpha * (100_000 + t) * dt;
    const expected = -2.5 * omega[t] - 98 * height[t] + 91 * Math.cos(angle);
    expect((omega[t + 1] - omega[t - 1]) / (2 * dt)).toBeCloseTo(expected, 1);
    expect(phase[t]).toBeCloseTo(Math.sin(angle), 8);
  }
  const short = generateSystem('pendulum-short').columns[0];
  expect([short.length, short.at(-1)]).toEqual([200_000, omega[199_999]]);
});

test("noise fills ± a tenth of each variable's maximum, and follows the seed", () => {
  const noisy = generateSystem('lorenz-noisy').columns;
  generateSystem('lorenz').columns.forEach((clean, c) => {
    const noise = noisy[c].map((value, t) => value - clean[t]).sort();
    const amplitude = 0.1 * clean.toSorted().at(-1);
    expect([noise[0], noise.at(-1)]).toEqual(near([-amplitude, amplitude], 2));
  });
  expect(generateSystem('lorenz-noisy', { seed: 2 }).columns[0][0]).not.toBe(noisy[0][0]);
});

test('the filter averages [j − 60, j + 59]', () => {
  const window = generateSystem('lorenz').columns[0].slice(5000 - 60, 5000 + 60);
  const filtered = generateSystem('lorenz-filtered').columns[0];
  expect(filtered).toHaveLength(90_000);
  expect(filtered[5000]).toBeCloseTo(window.reduce((sum, x) => sum + x) / 120, 10);
});

test('generate prints the exact values, and refuses bad options', async () => {
  const { stdout } = await runCli([
    'generate',
    'pendulum',
    '--length',
    '5000',
    '--noise',
    '0.1',
    '--filter',
    '3',
  ]);
  expect(parse(stdout)).toEqual(rowsOf(generateSystem('pendulum', { length: 5000, noise: 0.1, filter: 3 })));
  expect((await runCli(['generate', 'torus', '--length', '1', '--header'])).stdout).toMatch(/^x y z\n0 /);
  expect(await refusal(['generate', 'duffing'])).toContain('lorenz-noisy');
  expect(await refusal(['generate', 'lorenz', '--length', '0'])).toContain('--length');
});
