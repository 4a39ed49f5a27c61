// Kinds of series that people record. Each delay is judged by the calibration's yardstick, not by the product's.
import { expect, test } from 'vitest';
import { delayYardstick } from '../../bench/calibration/delay-yardstick.ts';
import { chooseEmbedding } from '../../src/embedding/choose-embedding.ts';
import { describeDelay } from '../../src/embedding/describe.ts';
import { characterise } from '../../src/series/statistics.ts';
import { sharedBackend } from './backend.ts';
import * as signal from './signals.ts';

const { compute, delayOf } = sharedBackend();
const { between } = signal;
const beats = signal.heartbeats(9000, 200);
const hummed = signal.heartbeats(12_000, 800, 2).map((x, t) => x + 0.04 * Math.sin((2 * Math.PI * t) / 16.1));

test.each([
  ['heartbeats', beats, { method: 'forecast' }],
  ['heartbeats with hum', hummed, { method: 'forecast', curvature: { tau: 4 }, tau: between(10, 40) }],
  ['relaxation oscillations', signal.relaxation(6000, 52), {}],
  ['a coarse Chua circuit', signal.chua(6000, 0.3), { tau: 1 }],
  ['Lorenz at 8 samples a cycle', signal.lorenz(5000, 0.1), { tau: between(1, 2) }],
  ['a chirp', signal.chirp(2500, 50, 24), { method: 'curvature' }],
  ['a clean flow at 30 samples a cycle', signal.rossler(6000, 0.2), { method: 'curvature' }],
])('%s: a delay that forecasts well, and an m', async (_, series, expected) => {
  const delay = await delayOf(series);
  expect(delay).toMatchObject(expected);
  expect(delay.codes).not.toContain('undersampled');
  expect(delay.tau).toBeGreaterThan(0);
  const { error, grid } = delayYardstick(series);
  expect(error(delay.tau) / Math.min(...grid.map(error))).toBeLessThan(1.25);
  const embedding = await chooseEmbedding(compute, series, characterise(series), delay, { seed: 1 });
  expect(embedding.dimension).toEqual(between(2, 10));
});

test('the map holds the curvature’s delay, and the reason gives both sides', async () => {
  const delay = await delayOf(hummed);
  const { delays, dimensions, error, range } = delay.forecast;
  expect(dimensions.length).toBeGreaterThan(1);
  expect(error.map((row) => row.length)).toEqual(dimensions.map(() => delays.length));
  expect(delays).toContain(delay.curvature.tau);
  expect(delay.tau).toEqual(between(...range));
  expect(delay.reason).toMatch(
    /curvature at 4 forecasts with an error of 0\.\d+, against 0\.\d+ at best\. Delays from/,
  );
});

test('an under-sampled series is said to take a minimum of AMI only where one is shown', async () => {
  const series = [
    signal.henon(2000),
    signal.autoregressive(2000, 0),
    signal.rossler(2000, 0.72),
    signal.sine(999, 7.3),
  ];
  const claims = [];
  for (const values of series) {
    const delay = await delayOf(values);
    const { detail, facts } = describeDelay(delay);
    const shown = Object.fromEntries(facts).AMI.startsWith(`minimum at ${delay.tau},`);
    claims.push({ shown, said: `${detail} ${delay.warnings[0].message}`.includes('mutual') });
  }
  expect(claims).toContainEqual({ shown: true, said: true });
  expect(claims).toContainEqual({ shown: false, said: false });
  expect(claims).not.toContainEqual({ shown: false, said: true });
});

test('a delay that hum or a drift may have set says so', async () => {
  const slow = signal.sampled(12_000, (t) => Math.sin(t / 150) + 0.4 * Math.sin(t / 3.2));
  expect((await delayOf(slow)).reason).toContain('Slow changes rule');
  expect((await delayOf(signal.sine(2000, 40))).reason).not.toContain('Slow changes');
});
