// What the app of version 0.2.0 offered. The addresses of 0.1.0 are in app/request.test.ts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { TABLES } from '../../src/app/export/tables.ts';
import { requestFrom } from '../../src/app/model/address.ts';
import { TOPICS } from '../../src/pipeline/topics.ts';
import { ROOT, startCli, until } from '../support/cli.ts';
import { headingsOf } from './surface.ts';

it('an address means what it did', () => {
  const query = [
    '?system=lorenz-noisy&length=9000&noise=0.02&filter=5&seed=4&column=2&skip=10&tau=9&max-tau=50&raw=true&dim=3',
    'theiler=40&measures=dimension,lyapunov&detrend=true&highpass=0.1&lowpass=20&notch=30&denoise=true&window=2000',
    'step=500&every=3&norm=euclidean&max-dim=6&eps-min=0.25&eps-max=16&eps-count=19&region=-1,2&refine=true',
    'lyapunov-method=kantz&fit-range=2,12&lyapunov-steps=30&lyapunov-radius=1.5&horizon=20&surrogate-method=cycle',
    'surrogate-count=19&eps=2&rate=0.05&min-line=3&min-vertical=4&keep-diagonal=true&standardize=true&only=sample',
    'template-length=3&tolerance=0.15&order=4&scales=5',
  ].join('&');
  const { source, choices, fit } = requestFrom(query);
  expect(source).toBe('lorenz-noisy');
  expect(fit).toEqual({ region: [-1, 2], refine: true, theiler: 40, maxDim: 6 });
  expect(choices).toEqual({
    ...{ length: 9000, noise: 0.02, filter: 5, seed: 4, column: 2, skip: 10 },
    ...{ tau: 9, maxTau: 50, raw: true, dim: 3, measures: ['dimension', 'lyapunov'] },
    ...{ detrend: true, highpass: 0.1, lowpass: 20, notch: 30, denoise: true },
    ...{ window: 2000, step: 500, every: 3, norm: 'euclidean', epsMin: 0.25, epsMax: 16, epsCount: 19 },
    ...{ lyapunovMethod: 'kantz', fitRange: [2, 12], lyapunovSteps: 30, lyapunovRadius: 1.5, horizon: 20 },
    ...{ surrogateMethod: 'cycle', surrogateCount: 19 },
    ...{ eps: 2, rate: 0.05, minLine: 3, minVertical: 4, keepDiagonal: true, standardize: true },
    ...{ only: 'sample', templateLength: 3, tolerance: 0.15, order: 4, scales: 5 },
  });
});

it.each(['torus', 'lorenz', 'lorenz-noisy', 'lorenz-filtered', 'pendulum', 'pendulum-short'])(
  'an address opens %s',
  (system) => expect(requestFrom(`?system=${system}`).source).toBe(system),
);

it('the topics keep the names that `#view=` opens them by', () => {
  const views = 'delay embedding dimension lyapunov forecast surrogates recurrence entropy'.split(' ');
  expect(TOPICS.map(({ name }) => name)).toEqual(expect.arrayContaining(views));
});

it.each([
  ['profiles', 'tau,curvature,ami'],
  ['sums', 'm,eps,c,relative_error,local_slope'],
  ['dimensions', 'm,slope,false_neighbours'],
  ['divergence', 'step,mean_ln_distance'],
  ['forecast', 'horizon,error,linear_error'],
  ['multiscale-entropy', 'scale,sample_entropy'],
])('the table %s keeps its headings, for a stored result', (name, header) => {
  const result = JSON.parse(readFileSync(join(ROOT, 'test/fixtures/stored/0.2.0/all.json'), 'utf8'));
  const [headings, ...rows] = TABLES.find((table) => table.name === name).rows(result);
  expect(headingsOf(headings.join())).toEqual(expect.arrayContaining(headingsOf(header)));
  expect(rows.length).toBeGreaterThan(0);
});

it('the server gives the page at both of its paths, to GET and HEAD', async () => {
  const { child, output } = startCli(['serve', '--port', '0']);
  onTestFinished(() => void child.kill());
  await until(() => output.stdout.endsWith('\n') || child.exitCode !== null, 'the address');
  for (const path of ['/', '/index.html', '/?system=torus']) {
    for (const method of ['GET', 'HEAD']) {
      const { status, headers } = await fetch(new URL(path, output.stdout), { method });
      expect([status, headers.get('content-type')], `${method} ${path}`).toEqual([
        200,
        'text/html; charset=utf-8',
      ]);
    }
  }
});
