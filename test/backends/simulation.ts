// The real scheduler on simulated devices and a virtual clock. Only the passing of time is made up.
import { type Backend, GPU_LANES } from '../../src/compute/backend.ts';
import { diagonalPairs } from '../../src/compute/contract.ts';
import { runJob } from '../../src/compute/scheduling/computation.ts';
import { SharingBackend } from '../../src/compute/scheduling/sharing.ts';
import { StandbyGpu } from '../../src/compute/scheduling/standby.ts';
import { FIRST_RATES } from '../../src/compute/webgpu/backend.ts';
import { Batcher } from '../../src/compute/webgpu/batches.ts';
import { pairKernel } from '../../src/compute/webgpu/kernels/pairs.ts';
import { pairSetup } from '../../src/neighbours/pairs/pair-problem.ts';

/** Pairs a second of one thread. */
export const THREAD_RATE = 1e9;
const MESSAGE_MILLISECONDS = 0.1;
const SHAPE = pairSetup(
  { columns: [Float64Array.from({ length: 40 }, (_, t) => t)], tau: 5, dimensions: 7 },
  'max',
).problem;

export class Clock {
  now = 0;
  private events: { time: number; wake(): void }[] = [];

  until(time: number) {
    return new Promise<void>((wake) => {
      this.events.splice(this.events.findLastIndex((event) => event.time <= time) + 1, 0, { time, wake });
    });
  }

  sleep(milliseconds: number) {
    return this.until(this.now + milliseconds);
  }

  /** The virtual seconds that `work` takes. Meanwhile `performance.now` reads this clock. */
  async time(work: () => Promise<unknown>) {
    const [started, realNow] = [this.now, performance.now];
    performance.now = () => this.now;
    let running = true;
    const outcome = work().finally(() => {
      running = false;
    });
    outcome.catch(() => {});
    try {
      for (await new Promise(setImmediate); running; await new Promise(setImmediate)) {
        const event = this.events.shift();
        if (!event) throw new Error('The work waits for nothing that will happen.');
        this.now = Math.max(this.now, event.time);
        event.wake();
      }
    } finally {
      performance.now = realNow;
    }
    await outcome;
    return (this.now - started) / 1000;
  }
}

/** A unit's result is the number of its pairs. A thread cannot be interrupted, even if its session has closed. */
export function simulatedCpu(clock: Clock, threads: number): Backend {
  const freeAt = Array(threads).fill(0);
  const load = async (problem) => ({
    async run(unit) {
      const pairs = diagonalPairs(problem.vectors, unit.first, unit.end);
      const thread = freeAt.indexOf(Math.min(...freeAt));
      freeAt[thread] =
        Math.max(freeAt[thread], clock.now) + MESSAGE_MILLISECONDS + (1000 * pairs) / THREAD_RATE;
      await clock.until(freeAt[thread]);
      return Float64Array.of(pairs);
    },
    close() {},
  });
  return { info: { name: 'cpu', adapter: null }, warnings: [], lanes: threads, load, close: async () => {} };
}

export interface Device {
  /** Pairs a second, which may change with the time in milliseconds. */
  rate: number | ((now: number) => number);
  latency: number;
  /** Answers come on a timer with the latency as its period, as in Firefox. Otherwise each is late by the latency. */
  timer?: boolean;
}

/** Cuts units into batches as the WebGPU backend does, and notes how long each batch kept it busy. */
export function simulatedGpu(clock: Clock, { rate, latency, timer }: Device) {
  const timing = { latency, firstRate: FIRST_RATES.hardware };
  const batcher = new Batcher(timing);
  const batches: { pairs: number; milliseconds: number }[] = [];
  let freeAt = 0;

  async function submit({ pairs }) {
    const milliseconds =
      MESSAGE_MILLISECONDS + (1000 * pairs) / (typeof rate === 'number' ? rate : rate(clock.now));
    batches.push({ pairs, milliseconds });
    freeAt = Math.max(freeAt, clock.now) + milliseconds;
    await clock.until(timer ? Math.ceil(freeAt / latency) * latency : freeAt + latency);
  }

  async function load(problem) {
    const kernel = pairKernel(problem);
    const closed = new AbortController();
    await clock.sleep(1);
    return {
      run(unit) {
        const batch = (first: number, end: number) => {
          const pairs = diagonalPairs(problem.vectors, first, end);
          return { pairs, collect: (_output, result) => result.set([result[0] + pairs]) };
        };
        return batcher.run({ ...kernel.plan(unit), resultLength: 1, batch }, submit, closed.signal);
      },
      close: () => closed.abort(),
    };
  }

  const info = { name: 'webgpu', adapter: 'simulated' } as const;
  return { info, warnings: [], lanes: GPU_LANES, timing, load, close: async () => {}, batches };
}

/** The CPU with a GPU that takes `opening` milliseconds to start. */
export function sharing(clock: Clock, cpu: Backend, gpu: Backend, opening = 0) {
  const open = () => clock.sleep(opening).then(() => gpu);
  return new SharingBackend(cpu, new StandbyGpu([{ leastSeconds: 0, open }]));
}

export const allPairs = (vectors: number) => diagonalPairs(vectors, 1, vectors);

/** An exact count, which throws unless each diagonal is accepted once, with its own result. */
export async function countAll(backend: Backend, vectors: number) {
  const spans: [number, number][] = [];
  await runJob(
    { backend },
    { ...SHAPE, vectors },
    {
      stage: 'counting',
      spans: [[1, vectors]],
      cost: (first, end) => diagonalPairs(vectors, first, end),
      unit: (first, end) => ({ kind: 'diagonals', first, end }),
      accept([pairs], first, end) {
        if (pairs !== diagonalPairs(vectors, first, end))
          throw new Error(`Diagonals ${first}…${end} got ${pairs}.`);
        spans.push([first, end]);
      },
    },
  );
  spans.sort(([a], [b]) => a - b).push([vectors, vectors]);
  const gap = spans.find(([first], i) => first !== (spans[i - 1]?.[1] ?? 1));
  if (gap) throw new Error(`The diagonals before ${gap[0]} were not accepted once each.`);
}

/** The seconds for `jobs` counts in a row, on the CPU alone and beside the device. */
export async function race(device: Device, { threads, vectors, jobs = 1, opening = 0 }) {
  const clock = new Clock();
  const run = (backend: Backend) =>
    clock.time(async () => {
      for (let job = 0; job < jobs; job++) await countAll(backend, vectors);
    });
  const backend = sharing(clock, simulatedCpu(clock, threads), simulatedGpu(clock, device), opening);
  const shared = await run(backend);
  return { shared, alone: await run(simulatedCpu(clock, threads)), backend };
}
