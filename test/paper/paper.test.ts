import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import type { PaperResult } from '../../src/paper/result.ts';
import { paperText } from '../../src/paper/text.ts';
import { fieldsOf } from '../promises/surface.ts';
import { ROOT, runJson, scratchFolders } from '../support/cli.ts';
import { PATIENCE } from '../support/wait.ts';

/**
 * From a separate double-precision implementation and TISEAN 3.0.1. The noisy series' delay depends on the noise
 * drawn. One stretch of the pendulum scatters too much to compare; pendulum.test.ts takes the mean of many.
 */
const INDEPENDENT = [
  { name: 'torus', tauCurvature: [151, 157], tauAmi: 144, d2: [2, 2.06, 2.06], tolerance: 0.06 },
  { name: 'lorenz', tauCurvature: [18, 18], tauAmi: 60, d2: [2.07, 2.04, 2.07], tolerance: 0.06 },
  { name: 'lorenz-noisy', tauCurvature: [17, 23], tauAmi: 59, d2: [2.23, 2.3, 3.59], tolerance: 0.15 },
  { name: 'lorenz-filtered', tauCurvature: [16, 16], tauAmi: 103, d2: [2.07, 2.07, 1.9], tolerance: 0.06 },
];

const report = join(scratchFolders()(), 'paper.html');
let result: PaperResult;

beforeAll(async () => {
  result = await runJson(['paper', '--backend', 'cpu', '--report', report], { patience: 4 * PATIENCE.work });
}, 4 * PATIENCE.test);

test.each(INDEPENDENT)(
  '$name agrees with the independent run',
  ({ name, tauCurvature, tauAmi, d2, tolerance }) => {
    const row = result.rows.find((candidate) => candidate.name === name);
    expect(row.tauCurvature).toBeGreaterThanOrEqual(tauCurvature[0]);
    expect(row.tauCurvature).toBeLessThanOrEqual(tauCurvature[1]);
    expect(Math.abs(row.tauAmi - tauAmi)).toBeLessThanOrEqual(3);
    ['d2Full', 'd2Curvature', 'd2Ami'].forEach((key, i) => {
      expect(Math.abs(row[key] - d2[i]), `${key} = ${row[key]}`).toBeLessThanOrEqual(tolerance);
    });
  },
);

test('every experiment takes its delay from the curvature, and finds a dimension by itself', () => {
  expect(result.rows).toHaveLength(6);
  for (const { name, delay, automatic, paper } of result.rows) {
    expect([name, delay.method, automatic.curvature.verdict]).toEqual([name, 'curvature', 'converged']);
    // The paper's values are estimates too, good to about 5%. That of the noisy series includes the noise.
    const { d2Full } = name === 'lorenz-noisy' ? result.rows[1].paper : paper;
    expect(automatic.curvature.interval[0], name).toBeLessThan(1.05 * d2Full);
    expect(automatic.curvature.interval[1], name).toBeGreaterThan(0.95 * d2Full);
  }
});

test("as the noise grows the curvature's delay keeps the dimension, and AMI's loses it", () => {
  const { noiseSweep } = result;
  expect([noiseSweep[0].noise, noiseSweep.at(-1).noise]).toEqual([0.001, 0.1]);
  for (const { tauCurvature, d2Full, d2Curvature } of noiseSweep) {
    expect(Math.abs(tauCurvature - 20)).toBeLessThanOrEqual(3);
    expect(d2Full).toBeGreaterThan(1.9);
    expect(Math.abs(d2Curvature - d2Full)).toBeLessThan(0.15);
  }
  expect(noiseSweep.at(-1).d2Ami).toBeGreaterThan(3);
});

test("the text and the report show the paper's number beside ours", () => {
  const { d2Ami } = result.rows.find(({ name }) => name === 'lorenz-noisy');
  expect(paperText(result)).toContain(`| ${d2Ami.toFixed(2)} / 3.83 / `);
  expect(readFileSync(report, 'utf8')).toContain('3.83');
});

// Kept here and not with the other promises, since the run is long.
test('keeps the fields of version 0.2.0', () => {
  const released = JSON.parse(
    readFileSync(join(ROOT, 'test/fixtures/stored/0.2.0/paper-fields.json'), 'utf8'),
  );
  expect(fieldsOf(result)).toEqual(expect.arrayContaining(released));
});
