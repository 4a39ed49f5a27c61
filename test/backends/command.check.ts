// The built command on each backend. Every run also shows that the process exits by itself.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { examine } from '../../src/cli/doctor/examine.ts';
import { trials } from '../../src/cli/doctor/trials.ts';
import { cpuBackend } from '../../src/compute/cpu/backend.ts';
import { openBackend } from '../../src/compute/open-backend.ts';
import {
  LORENZ_FILE,
  ROOT,
  refusal,
  runCli,
  runJson,
  scratchFolders,
  startCli,
  startProcess,
  until,
} from '../support/cli.ts';
import { needs } from '../support/platform.ts';

const newFolder = scratchFolders();

test('analyze gives the same answer on all three backends', async () => {
  const results = [];
  for (const backend of ['cpu', 'webgpu', 'chrome']) {
    results.push(
      await runJson(['analyze', LORENZ_FILE, '--length', '1500', '--max-dim', '5', '--backend', backend]),
    );
    expect(results.at(-1).backend).toEqual({
      name: backend,
      adapter: backend === 'cpu' ? null : expect.any(String),
    });
  }
  const answer = ({ delay, embedding, dimension, warnings }) => {
    const { tau, method, ami, curvature } = delay;
    return { tau, method, ami, basin: curvature.range, embedding, dimension, warnings };
  };
  expect(results[0].delay.tau).toBeGreaterThan(10);
  expect(answer(results[1])).toEqual(answer(results[0]));
  expect(answer(results[2])).toEqual(answer(results[0]));
});

test('auto takes no software adapter, and no GPU for a small job', async () => {
  const [small, large] = [
    await openBackend({ backend: 'auto', work: 1e7 }),
    await openBackend({ backend: 'auto', work: 1e15 }),
  ];
  await large.standby.opened;
  await Promise.all([small.close(), large.close()]);
  expect(small.standby.info).toBeNull();
  expect(String(large.standby.info?.adapter)).not.toContain('software');
});

test('a backend that was named and is missing is refused, with what to do', async () => {
  const delay = ['delay', LORENZ_FILE, '--backend'];
  const missing = join(newFolder(), 'missing');
  expect(await refusal([...delay, 'chrome'], { env: { TAUCURVE_CHROME: missing } })).toContain(
    'TAUCURVE_CHROME',
  );
  if (process.platform === 'linux') {
    const { code, stderr } = await runCli([...delay, 'webgpu'], { env: { VK_ICD_FILENAMES: missing } });
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining('found no adapter') });
  }

  const copy = newFolder();
  for (const name of ['package.json', 'dist/node'])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  mkdirSync(join(copy, 'node_modules'));
  for (const name of readdirSync(join(ROOT, 'node_modules')).filter((each) => each !== 'webgpu')) {
    symlinkSync(join(ROOT, 'node_modules', name), join(copy, 'node_modules', name), 'junction');
  }
  const args = [join(copy, 'dist/node/cli.js'), ...delay, 'webgpu'];
  const { code, stderr } = await startProcess(process.execPath, args, { env: { NODE_PATH: '' } }).finished;
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining('npm install webgpu') });
});

test('a killed command leaves no browser behind', async () => {
  needs('shell', 'signals');
  // The profile lies in this folder, so each process of the browser has its name as an argument.
  const TMPDIR = newFolder();
  const processes = () =>
    execFileSync('ps', ['-eww', '-o', 'args'], { encoding: 'utf8' })
      .split('\n')
      .filter((line) => line.includes(TMPDIR));
  const { child, finished } = startCli(
    ['dimension', '--system', 'lorenz', '--tau', '18', '--backend', 'chrome'],
    { env: { TMPDIR } },
  );
  await until(() => processes().some((line) => line.includes('--type=renderer')));
  child.kill('SIGKILL');
  expect((await finished).signal).toBe('SIGKILL');
  await until(() => processes().length === 0);
});

test('doctor checks and times every kernel on every backend', async () => {
  const { version, ok, backends, browser } = await runJson(['doctor']);
  expect({ version, ok, browser }).toEqual({ version: 1, ok: true, browser: expect.stringMatching(/\d+\./) });
  expect(backends.map(({ name, status }) => `${name} ${status}`)).toEqual([
    'cpu ok',
    'chrome ok',
    'webgpu ok',
  ]);
  for (const { kernels } of backends) {
    expect(kernels.filter(({ passed, rate }) => passed && rate > 0)).toHaveLength(trials().length);
  }
});

test('doctor says why a backend is unavailable, which is no failure', async () => {
  const missing = join(newFolder(), 'missing');
  const { code, stdout } = await runCli(['doctor'], {
    env: { TAUCURVE_CHROME: missing, VK_ICD_FILENAMES: missing },
  });
  expect(code).toBe(0);
  expect(stdout).toMatch(/^cpu: ok.*\n {2}curvature +ok .* million\/s$/m);
  expect(stdout).toMatch(/^chrome: unavailable\n {2}TAUCURVE_CHROME is set to/m);
});

test('doctor fails a backend that miscounts', async () => {
  const cpu = cpuBackend(1);
  const load = async (problem) => {
    const session = await cpu.load(problem);
    return { ...session, run: async (unit) => (await session.run(unit)).reverse() };
  };
  const { status, kernels } = await examine('webgpu', async () => ({ ...cpu, load }), trials());
  expect([status, ...new Set(kernels.map(({ passed }) => passed))]).toEqual(['failed', false]);
});
