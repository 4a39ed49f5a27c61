// What AccRQA and PhysioNet's sampen print for the first column of lorenz-3k.dat, and for roundings of it.

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runOn } from '../../src/compute/scheduling/computation.ts';
import type { Compute } from '../../src/compute/scheduling/schedule.ts';
import { estimateEntropies } from '../../src/measures/entropy/run.ts';
import { quantifyRecurrences } from '../../src/measures/recurrence/quantify.ts';
import { characterise } from '../../src/series/statistics.ts';

const text = readFileSync(new URL('../fixtures/reference/lorenz-3k.dat', import.meta.url), 'utf8');
const lorenz = Float64Array.from(text.trim().split('\n'), Number.parseFloat);
/** Many differences of these are exactly the radius. */
const whole = lorenz.subarray(0, 800).map((x) => Math.floor(2 * x));
const tenths = lorenz.subarray(0, 800).map((x) => Math.floor(10 * x) / 10);

const FIELDS = 'rate determinism meanLine longestLine entropy laminarity trappingTime longestVertical'.split(
  ' ',
);
const ACCRQA = [
  [
    'as given',
    'max',
    lorenz,
    2,
    [0.0253910625, 0.99375975, 19.7097893, 2963, 3.48770241, 0.993540086, 6.22198203, 37],
  ],
  [
    'as given',
    'euclidean',
    lorenz,
    2,
    [0.0178480042, 0.998188776, 19.6455378, 2963, 3.49240663, 0.994642857, 4.99807717, 34],
  ],
  [
    'whole numbers',
    'euclidean',
    whole,
    5,
    [0.0495052219, 0.962070875, 19.8997853, 763, 3.17424305, 0.992075028, 9.48296394, 38],
  ],
  [
    'tenths',
    'max',
    tenths,
    0.7,
    [0.00981675393, 0.969633508, 19.772242, 345, 2.94879956, 0.956719023, 3.79377163, 22],
  ],
];

export function peerTests(compute: Compute) {
  describe('the peers', () => {
    test.each(ACCRQA)('AccRQA, %s, %s norm', async (_name, norm, series, eps, printed) => {
      const parameters = { kind: 'delays', tau: 18, dimension: 3, theiler: null, norm, standardized: false };
      const result = await runOn(compute, quantifyRecurrences([series], parameters, { eps }));
      expect(FIELDS.map((field) => Number(result[field].toPrecision(9)))).toEqual(printed);
    });

    test.each([
      ['-m 2 -r 0.2 -n', lorenz, 2, 0.2 * characterise(lorenz).standardDeviation, '0.150978'],
      ['-m 3 -r 1.5', lorenz, 3, 1.5, '0.150063'],
      ['-m 2 -r 3 on whole numbers', whole, 2, 3, '0.175897'],
      ['-m 2 -r 0.7 on tenths', tenths, 2, 0.7, '0.311067'],
    ])('sampen %s', async (_flags, series, dimension, eps, printed) => {
      const { sample } = await runOn(
        compute,
        estimateEntropies(series, { only: 'sample', tau: 1, dimension, eps }),
      );
      expect(sample.toFixed(6)).toBe(printed);
    });
  });
}
