// The CPU and a real software adapter on one queue.
import { MessageChannel } from 'node:worker_threads';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { cpuBackend } from '../../src/compute/cpu/backend.ts';
import { dawnBackend, findSwiftShader } from '../../src/compute/dawn/in-process.ts';
import { runJob } from '../../src/compute/scheduling/computation.ts';
import { lendGpu, withLentGpu } from '../../src/compute/scheduling/lend.ts';
import { SharingBackend } from '../../src/compute/scheduling/sharing.ts';
import { StandbyGpu } from '../../src/compute/scheduling/standby.ts';
import { warmBackend } from '../../src/compute/warm.ts';
import { countDiagonals } from '../../src/neighbours/pairs/exact.ts';
import { slabJob } from '../../src/neighbours/pairs/slab-job.ts';
import { gpuRoutes } from '../../src/platform/gpu-routes.ts';
import { PATIENCE, until } from '../support/wait.ts';
import { coarseProblem, randomSlabs } from './problems.ts';

const cpu = cpuBackend(1);
afterAll(() => cpu.close());

const problem = coarseProblem({ vectors: 4000 });
const count = (backend) => countDiagonals({ backend }, problem, [[1, 4000]]);

/**
 * The real CPU would redo all that a software adapter takes. This one is slow with its first unit, so that the job
 * seems long, and holds back the others until the GPU has done a unit.
 */
function waitingCpu(gpuWork: () => number) {
  const load = async (each) => {
    const session = await cpu.load(each);
    const before = gpuWork();
    let units = 0;
    const run = async (unit) => {
      if (units++ === 0) await new Promise((resolve) => setTimeout(resolve, 500));
      else await until(() => gpuWork() > before, 'a unit from the GPU', PATIENCE.work);
      return session.run(unit);
    };
    return { ...session, run };
  };
  return { ...cpu, load, close: async () => {} };
}

async function besideGpu(routes) {
  const standby = new StandbyGpu(routes);
  const backend = new SharingBackend(
    waitingCpu(() => backend.gpuWork),
    standby,
  );
  onTestFinished(() => backend.close());
  standby.expect(Infinity);
  await standby.opened;
  return backend;
}

const dawn = { leastSeconds: 0, open: dawnBackend };

function expectShared({ info, warnings }, name: string) {
  expect({ ...info, warnings }).toEqual({
    name,
    adapter: expect.any(String),
    gpuShare: expect.any(Number),
    warnings: [],
  });
  expect(info.gpuShare).toBeGreaterThan(0);
  expect(info.gpuShare).toBeLessThan(1);
}

test("shared counts are identical to the CPU's", async () => {
  const backend = await besideGpu([dawn]);
  expect(await count(backend)).toEqual(await count(cpu));
  expectShared(backend, 'webgpu');
});

test('so are shared samples', async () => {
  const slabs = randomSlabs(problem, { count: 1500, size: 150, lowest: 1, dimensions: 2 });
  async function sample(backend) {
    const job = slabJob(problem, slabs);
    await runJob({ backend }, problem, job);
    return job.histogram;
  }
  const backend = await besideGpu([dawn]);
  expect(await sample(backend)).toEqual(await sample(cpu));
  expectShared(backend, 'webgpu');
});

test('a GPU can be lent to another thread', async () => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(lendGpu(await besideGpu([dawn]), port1));
  const backend = withLentGpu(
    waitingCpu(() => backend.gpuWork),
    port2,
  );
  onTestFinished(() => backend.close());
  await backend.standby.opened;
  expect(await count(backend)).toEqual(await count(cpu));
  expectShared(backend, 'webgpu');
});

test('where the webgpu package does not load, Chrome takes its place, and if that fails too both say why', async () => {
  // Node then refuses the package's binary, as a system with an older C library does.
  vi.stubEnv('NODE_OPTIONS', '--no-addons');
  onTestFinished(() => vi.unstubAllEnvs());
  const backend = await besideGpu(gpuRoutes('any'));
  expect(await count(backend)).toEqual(await count(cpu));
  expectShared(backend, 'chrome');

  vi.stubEnv('TAUCURVE_CHROME', 'no such browser');
  const message = expect.stringMatching(
    /"webgpu" (does not load here|is not installed).*TAUCURVE_CHROME is set to/,
  );
  expect((await besideGpu(gpuRoutes('any'))).warnings).toEqual([{ code: 'gpu-unused', message }]);
});

test('a warm backend keeps its device between jobs, and opens another when that fails', async () => {
  const driver = findSwiftShader();
  if (driver) vi.stubEnv('VK_ICD_FILENAMES', driver);
  const warm = warmBackend({ need: 'any' });
  onTestFinished(() => warm.close().finally(() => vi.unstubAllEnvs()));
  expect(await warm.adapter).toEqual(expect.any(String));
  const first = warm.forJob();
  await first.close();
  const device = await warm.forJob().standby.opened;
  expect(device.info.name).toBe('webgpu');
  expect(device).toBe(first.standby.backend);
  first.standby.fail(new Error('the device was lost'));
  const next = warm.forJob();
  const another = await next.standby.opened;
  expect(another.info.name).toBe('webgpu');
  expect(another).not.toBe(device);
  expect(next.warnings).toEqual([]);
});
