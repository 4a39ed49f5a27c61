import { type Backend, GPU_LANES, type Session } from '../backend.ts';
import type { Problem } from '../contract.ts';
import { Batcher } from './batches.ts';
import { Device, destroyAll } from './device.ts';
import { kernelFor } from './kernels/index.ts';

export interface DeviceSettings {
  adapter: string;
  software: boolean;
  /** Lower than 2³² only in tests. */
  counterLimit?: number;
}

/** Pairs a millisecond, until measured. The first is meant to lie below any GPU, and the second near a software adapter. */
export const FIRST_RATES = { hardware: 3e5, software: 3e4 };

/** The WGSL kernels on one device, which it destroys when closed. Any failure rejects; see fallback.ts. */
export async function deviceBackend(
  gpuDevice: GPUDevice,
  { adapter, software, counterLimit }: DeviceSettings,
): Promise<Backend> {
  const device = new Device(gpuDevice);
  const timing = {
    latency: await device.latency(),
    firstRate: FIRST_RATES[software ? 'software' : 'hardware'],
  };
  const batcher = new Batcher(timing, counterLimit);

  async function load(problem: Problem): Promise<Session> {
    const kernel = kernelFor(problem);
    const problemBuffers = await device.upload(kernel.inputs);
    const closed = new AbortController();
    return {
      async run(unit) {
        if (!kernel.units.includes(unit.kind)) throw new Error(`This problem has no ${unit.kind} units.`);
        const plan = kernel.plan(unit);
        const pipeline = await device.pipeline(plan.shader);
        const unitBuffers = plan.inputs ? await device.upload(plan.inputs) : [];
        const buffers = [...problemBuffers, ...unitBuffers];
        try {
          return await batcher.run(plan, (batch) => device.submit(pipeline, buffers, batch), closed.signal);
        } finally {
          destroyAll(unitBuffers);
        }
      },
      close() {
        closed.abort(new Error('The work was abandoned.'));
        destroyAll(problemBuffers);
      },
    };
  }

  return {
    info: { name: 'webgpu', adapter },
    warnings: [],
    lanes: GPU_LANES,
    timing,
    load,
    close: async () => gpuDevice.destroy(),
  };
}
