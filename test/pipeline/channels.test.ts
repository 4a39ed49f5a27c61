import { expect, test } from 'vitest';
import { analyzeDimension, analyzeRecurrence, generate } from '../../src/index.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { runCli } from '../support/cli.ts';

const random = uniformSource(4);
const slow = generate('lorenz', { length: 4000 });
/** Its size triples halfway. */
const rough = slow.map((_, t) => (t < 2000 ? 5 : 15) * (random() - 0.5));
const names = ['column 1', 'column 2'];

test.each([{ cross: true }, {}, { dim: 4 }, { cross: true, window: 2000 }])(
  'recurrences with %o do not depend on the order of the columns',
  async (options) => {
    const one = await analyzeRecurrence([slow, rough], { ...options, eps: 6 });
    const other = await analyzeRecurrence([rough, slow], { ...options, eps: 6 });
    const { tau, dimension, theiler, rate, determinism } = one.recurrence;
    expect(rate).toBeGreaterThan(0);
    expect(other.recurrence).toMatchObject({ tau, dimension, theiler, rate, determinism });
    expect(other.delay).toEqual(one.delay);
    const codes = ({ channels }) => channels.map(({ warnings }) => warnings.map(({ code }) => code));
    expect(codes(other)).toEqual(codes(one).toReversed());
    expect(one.warnings).toContainEqual(
      expect.objectContaining({ code: 'non-stationary', channel: names[1] }),
    );
    expect(other.warnings).toContainEqual(
      expect.objectContaining({ code: 'non-stationary', channel: names[0] }),
    );
  },
);

test('each channel has the τ, m and preparation that it has alone', async () => {
  const { channels, recurrence, delay } = await analyzeRecurrence([rough, slow], { cross: true });
  for (const [c, series] of [rough, slow].entries()) {
    const { delay, embedding, preparation } = await analyzeRecurrence(series);
    expect(channels[c]).toMatchObject({ name: names[c], delay, embedding, preparation });
  }
  expect(delay.tau).toBeGreaterThan(10);
  expect([recurrence.tau, channels[1].delay.tau]).toEqual([delay.tau, delay.tau]);
});

test('the dimension hears of a change in any column', async () => {
  const { dimension } = await analyzeDimension([slow, rough]);
  expect(dimension.evidence.change).toBe('step');
});

test('the command names the channels', async () => {
  const input = `belt,emg\n${Array.from(slow, (value, t) => `${value},${rough[t]}`).join('\n')}`;
  const { stdout, stderr } = await runCli(['recurrence', '-', '--columns', 'belt,emg', '--cross'], { input });
  expect(stdout).toMatch(/belt: τ = \d+, m = \d/);
  expect(stderr).toContain('In emg: ');
});
