import { afterEach, expect, test, vi } from 'vitest';
import { platform } from '#platform';
import { analyze, analyzeMany, generate } from '../../src/index.ts';
import script from '../../src/pipeline/many/series-worker.ts?script';

afterEach(() => vi.restoreAllMocks());

const recording = generate('lorenz', { length: 12_000, noise: 0.01 });
const epochs = Array.from({ length: 8 }, (_, e) => recording.subarray(1500 * e, 1500 * e + 800 + 100 * e));

test.each([{}, { measures: ['recurrence', 'entropy'], dt: 0.01 }, { measures: ['entropy'], window: 400 }])(
  "with %o, each result is analyze's",
  async (options) => {
    const fractions = [];
    const onProgress = ({ fraction }) => fractions.push(fraction);
    const found = await analyzeMany(epochs, { ...options, backend: 'cpu', threads: 2, onProgress });
    expect(fractions).toEqual(epochs.map((_, e) => expect.closeTo((e + 1) / 8, 9)));
    for (const [e, epoch] of epochs.entries()) {
      expect(found[e]).toEqual(await analyze(epoch, { ...options, backend: 'cpu' }));
    }
  },
);

test('workers share a long list, and a signal stops them', async () => {
  const start = vi.spyOn(platform, 'startWorker');
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0.05 && controller.abort('enough');
  const many = Array.from({ length: 200 }, (_, e) => epochs[e % 8]);
  await expect(analyzeMany(many, { threads: 2, signal: controller.signal, onProgress })).rejects.toBe(
    'enough',
  );
  expect(start.mock.calls.some(([started]) => started === script)).toBe(true);
});

test('an empty list has no results, and a bad series is named', async () => {
  expect(await analyzeMany([])).toEqual([]);
  await expect(analyzeMany(epochs.with(6, new Float64Array(99)))).rejects.toThrow(
    'Series 7 of 8 is constant',
  );
  await expect(analyzeMany(epochs[0])).rejects.toThrow('an array of series');
  await expect(analyzeMany([...epochs[0]])).rejects.toThrow('Series 1 of 800 must be an array');
  await expect(analyzeMany(epochs.toReversed(), { theiler: 900, tau: 5 })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(/^Series [78] of 8: No pairs are left/),
  });
});
