// Simulated devices on a virtual clock: software adapters are too slow, and answer too promptly, to show these faults.
import { describe, expect, test } from 'vitest';
import { SharingBackend } from '../../src/compute/scheduling/sharing.ts';
import { StandbyGpu } from '../../src/compute/scheduling/standby.ts';
import {
  allPairs,
  Clock,
  countAll,
  race,
  sharing,
  simulatedCpu,
  simulatedGpu,
  THREAD_RATE,
} from './simulation.ts';

const FIREFOX = { latency: 100, timer: true };
const LATENCIES = [{ latency: 1 }, { latency: 10 }, { latency: 100 }, FIREFOX];

describe('a GPU alone', () => {
  test.each(LATENCIES)('loses only a few round trips to its latency: %o', async (device) => {
    for (const vectors of [90_000, 1e6]) {
      const clock = new Clock();
      const gpu = simulatedGpu(clock, { ...device, rate: 3e10 });
      const seconds = await clock.time(() => countAll(gpu, vectors));
      expect(seconds).toBeLessThan((1.05 * allPairs(vectors)) / 3e10 + (4 * device.latency) / 1000);
    }
  });

  test.each(LATENCIES)(
    'gets batches of tens of milliseconds, also after it slows down: %o',
    async (device) => {
      const clock = new Clock();
      const gpu = simulatedGpu(clock, { ...device, rate: (now) => (now < 2000 ? 1e10 : 2e9) });
      await clock.time(() => countAll(gpu, 300_000));
      const times = gpu.batches.map(({ milliseconds }) => milliseconds);
      // Windows resets a GPU that one batch keeps busy for 2 s. The longest were sized before the fivefold drop.
      expect(Math.max(...times)).toBeLessThan(2000 / 4);
      const settled = times.slice(-100).sort((a, b) => a - b);
      expect(settled[50]).toBeGreaterThan(15);
      expect(settled[99]).toBeLessThan(60);
    },
  );

  test('gets no batch that could wrap a counter, however fast it is', async () => {
    const clock = new Clock();
    const gpu = simulatedGpu(clock, { latency: 1, rate: 1e14 });
    await clock.time(() => countAll(gpu, 1e6));
    const largest = Math.max(...gpu.batches.map(({ pairs }) => pairs));
    expect(largest).toBeLessThan(2 ** 32);
    expect(largest).toBeGreaterThan(2 ** 31);
  });
});

describe.each([0.1, 1, 10, 100])('a GPU with %d times the speed of the CPU', (ratio) => {
  test.each(LATENCIES)('brings a long job to 85 percent of their combined rate: %o', async (latency) => {
    const device = { ...latency, rate: ratio * 2 * THREAD_RATE };
    const vectors = ratio < 10 ? 300_000 : 1e6;
    const { shared, backend } = await race(device, { threads: 2, vectors });
    expect(allPairs(vectors) / shared / (device.rate + 2 * THREAD_RATE)).toBeGreaterThan(0.85);
    expect(backend.info.gpuShare).toBeCloseTo(ratio / (1 + ratio), 1);
  });

  test.each(LATENCIES)('slows no job by over a tenth: %o', async (latency) => {
    for (const [threads, jobs, opening] of [
      [1, 1, 0],
      [2, 4, 0],
      [8, 2, 150],
    ]) {
      for (const vectors of [1000, 8000, 16_000, 25_000, 50_000]) {
        const device = { ...latency, rate: ratio * threads * THREAD_RATE };
        const { shared, alone } = await race(device, { threads, vectors, jobs, opening });
        expect(shared / alone).toBeLessThan(1.1);
      }
    }
  });
});

test('the CPU finishes on time what a GPU that hangs has taken', async () => {
  const device = { latency: 1, rate: (now) => (now < 300 ? 2e9 : 1) };
  const { shared, alone, backend } = await race(device, { threads: 2, vectors: 90_000 });
  expect(shared).toBeLessThan(alone);
  expect(backend.info.gpuShare).toBeLessThan(0.2);
});

test('a job that ends before the GPU has opened, or within its latency, ran on the CPU', async () => {
  for (const [vectors, opening] of [
    [50_000, 5000],
    [15_000, 0],
  ]) {
    const { backend } = await race({ ...FIREFOX, rate: 1e11 }, { threads: 2, vectors, opening });
    expect(backend.info).toEqual({ name: 'cpu', adapter: null });
  }
});

test('the CPU redoes the units of a GPU that fails, and the result says so', async () => {
  const clock = new Clock();
  const rate = (now) => {
    if (now > 500) throw new Error('the device was lost');
    return 2e9;
  };
  const backend = sharing(clock, simulatedCpu(clock, 2), simulatedGpu(clock, { latency: 1, rate }));
  await clock.time(() => countAll(backend, 90_000).then(() => countAll(backend, 50_000)));
  expect(backend.warnings).toEqual([{ code: 'gpu-failed', message: expect.stringContaining('was lost') }]);
  expect(backend.info.gpuShare).toBeGreaterThan(0.1);
});

describe('routes to a GPU', () => {
  async function tryRoutes(second: 'works' | 'fails', vectors: number, jobs = 1) {
    const clock = new Clock();
    const tried: string[] = [];
    const route = (name: string, leastSeconds: number, outcome: string) => ({
      leastSeconds,
      async open() {
        tried.push(name);
        if (outcome === 'fails') throw new Error(`${name} does not load.`);
        return simulatedGpu(clock, { latency: 1, rate: 1e10 });
      },
    });
    const standby = new StandbyGpu([route('Dawn', 1, 'fails'), route('Chrome', 10, second)]);
    const backend = new SharingBackend(simulatedCpu(clock, 1), standby);
    await clock.time(async () => {
      for (let job = 0; job < jobs; job++) await countAll(backend, vectors);
      await backend.close();
    });
    return { tried, ran: backend.info.name, warnings: backend.warnings };
  }

  test('are tried only for work that repays them', async () => {
    expect(await tryRoutes('works', 30_000)).toEqual({ tried: [], ran: 'cpu', warnings: [] });
    expect(await tryRoutes('works', 30_000, 8)).toEqual({ tried: ['Dawn'], ran: 'cpu', warnings: [] });
    expect(await tryRoutes('works', 200_000)).toEqual({
      tried: ['Dawn', 'Chrome'],
      ran: 'webgpu',
      warnings: [],
    });
  });

  test('that all fail are named once', async () => {
    const { warnings } = await tryRoutes('fails', 200_000, 2);
    const message = expect.stringContaining('Dawn does not load. Chrome does not load.');
    expect(warnings).toEqual([{ code: 'gpu-unused', message }]);
  });
});
