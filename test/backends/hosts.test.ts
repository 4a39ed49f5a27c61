// The processes that hold a device for us: headless Chrome, and the child that `auto` starts.
import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { get } from 'node:http';
import type { Browser } from 'puppeteer-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { chromeBackend } from '../../src/compute/chrome/backend.ts';
import { startDataServer } from '../../src/compute/chrome/data-server.ts';
import { launchChrome } from '../../src/compute/chrome/launch.ts';
import { cpuBackend } from '../../src/compute/cpu/backend.ts';
import { dawnChildBackend } from '../../src/compute/dawn/child-process.ts';
import { findSwiftShader } from '../../src/compute/dawn/in-process.ts';
import { referenceResult } from '../../src/compute/reference.ts';
import { remoteBackend } from '../../src/compute/remote/backend.ts';
import { withFallback } from '../../src/compute/scheduling/fallback.ts';
import { countDiagonals } from '../../src/neighbours/pairs/exact.ts';
import { within } from '../support/wait.ts';
import { coarseProblem, withSession } from './problems.ts';

const problem = coarseProblem({ vectors: 2000 });
const spans = Array.from({ length: 12 }, (_, i): [number, number] => [1 + 10 * i, 11 + 10 * i]);
const expected = referenceResult(problem, { kind: 'diagonals', first: 1, end: 121 });

/** Counts, and calls `crash` while units are under way. */
function countWithCrash(backend, crash: () => void) {
  let units = 0;
  return countDiagonals({ backend }, problem, spans, () => {
    if (++units === 2) crash();
  });
}

test('one browser serves many jobs, and is restarted when it or its page crashes', async () => {
  const browsers: Browser[] = [];
  const backend = await chromeBackend(async (gpu) => {
    browsers.unshift(await launchChrome(gpu));
    return browsers[0];
  });
  onTestFinished(() => backend.close());
  const launches = browsers.length;
  for (let job = 0; job < 2; job++) expect(await countWithCrash(backend, () => {})).toEqual(expected);
  expect([browsers.length, backend.warnings]).toEqual([launches, []]);

  expect(await countWithCrash(backend, () => browsers[0].process().kill('SIGKILL'))).toEqual(expected);
  expect(backend.warnings.map(({ code }) => code)).toEqual(['gpu-restarted']);

  const [page] = await browsers[0].pages();
  const devTools = await page.createCDPSession();
  const crashed = within(new Promise((resolve) => page.once('error', resolve)), 'the page to crash');
  const unit = { kind: 'diagonals', first: 1, end: 121 } as const;
  await withSession({ backend }, problem, async (session) => {
    devTools.send('Page.crash').catch(() => {});
    const [result] = await Promise.all([session.run(unit), crashed]);
    expect([result, await session.run(unit)]).toEqual([expected, expected]);
  });
  expect(browsers).toHaveLength(launches + 2);

  await backend.close();
  expect(browsers.filter((browser) => browser.connected)).toEqual([]);
});

test('a host that always dies is given up for the CPU', async () => {
  let starts = 0;
  const dying = await remoteBackend('chrome', 'any', async () => {
    starts++;
    return {
      send: async ({ type }) =>
        type === 'run'
          ? Promise.reject(new Error('gone'))
          : { device: { name: 'webgpu', adapter: 'doomed' } },
      close: async () => {},
    };
  });
  const backend = withFallback(dying, cpuBackend(1));
  onTestFinished(() => backend.close());
  expect(await countDiagonals({ backend }, problem, spans)).toEqual(expected);
  expect(backend.warnings.map(({ code }) => code).sort()).toEqual(['gpu-failed', 'gpu-restarted']);
  expect(starts).toBe(3);
});

test("auto's child process refuses a software adapter, and otherwise works and is restarted", async () => {
  const driver = findSwiftShader();
  if (driver) {
    vi.stubEnv('VK_ICD_FILENAMES', driver);
    onTestFinished(() => vi.unstubAllEnvs());
    expect(await dawnChildBackend('hardware')).toBeNull();
  }
  const children: ChildProcess[] = [];
  const note = ({ process: child }) => children.push(child);
  subscribe('child_process', note);
  const backend = await dawnChildBackend('any');
  onTestFinished(() => backend.close());
  expect(await countWithCrash(backend, () => children[0].kill('SIGKILL'))).toEqual(expected);
  unsubscribe('child_process', note);
  expect(backend.warnings.map(({ code }) => code)).toEqual(['gpu-restarted']);
  await backend.close();
  expect(children.map((child) => child.signalCode)).toEqual(['SIGKILL', 'SIGKILL']);
});

test('the data server gives an array once, and only at its own address and secret path', async () => {
  const server = await startDataServer();
  onTestFinished(() => server.close());
  const path = server.offer(Uint8Array.of(9, 1, 2, 3).subarray(1));
  expect(server.origin).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(await (await fetch(server.origin)).text()).not.toContain(path.slice(1));
  expect((await fetch(`${server.origin}/0`)).status).toBe(404);
  const underOtherName = await new Promise((resolve, reject) => {
    get(server.origin + path, { headers: { host: 'other.test' } }, (response) =>
      resolve(response.resume().statusCode),
    ).on('error', reject);
  });
  expect(underOtherName).toBe(404);

  const response = await fetch(server.origin + path);
  expect(new Uint8Array(await response.arrayBuffer())).toEqual(Uint8Array.of(1, 2, 3));
  expect(response.headers.get('access-control-allow-origin')).toBeNull();
  expect(response.headers.get('cross-origin-resource-policy')).toBe('same-origin');
  expect((await fetch(server.origin + path)).status).toBe(404);
});
