import type { Batch, Input, Shader } from './kernel.ts';

/** The values of GPUBufferUsage and GPUMapMode, which are not globals in Node. */
const USAGE = { mapRead: 1, copySource: 4, copyTarget: 8, uniform: 64, storage: 128 };
const MAP_READ = 1;
const ERROR_SCOPES = {
  validation: 'validation error',
  internal: 'internal error',
  'out-of-memory': 'out of memory',
} satisfies Record<GPUErrorFilter, string>;
/** The largest element of any shader's arrays, and the alignment of uniforms. */
const BUFFER_GRAIN = 16;
/** In milliseconds. A longer round trip was a stall of this thread. */
const MOST_LATENCY = 150;

/** A GPUDevice on which every failure is a rejection. WebGPU itself reports most of them only if asked. */
export class Device {
  private readonly pipelines = new Map<string, Promise<GPUComputePipeline>>();
  private readonly waiting = new Set<(error: Error) => void>();
  private loss: Error | null = null;

  constructor(private readonly device: GPUDevice) {
    void device.lost.then(({ reason, message }) => {
      this.loss = new Error(`the device was lost: ${firstLine(message) || reason}`);
      for (const reject of this.waiting) reject(this.loss);
    });
  }

  pipeline({ name, code, constants }: Shader): Promise<GPUComputePipeline> {
    const key = `${JSON.stringify(constants)}${code}`;
    const pipeline =
      this.pipelines.get(key) ??
      this.checked(() => {
        const module = this.device.createShaderModule({ label: name, code });
        const compute = { module, entryPoint: 'main', constants };
        return this.device.createComputePipelineAsync({ label: name, layout: 'auto', compute });
      });
    this.pipelines.set(key, pipeline);
    return pipeline;
  }

  async upload(inputs: Input[]): Promise<GPUBuffer[]> {
    const buffers: GPUBuffer[] = [];
    try {
      await this.checked(() => {
        for (const input of inputs) buffers.push(this.filled(input, USAGE.storage));
      });
      return buffers;
    } catch (error) {
      destroyAll(buffers);
      throw error;
    }
  }

  /** Submits at once. The buffers are new each time, so work that was dropped reads as zeros, never as an older result. */
  async submit(pipeline: GPUComputePipeline, inputs: GPUBuffer[], batch: Batch): Promise<Uint32Array> {
    const { device } = this;
    const size = 4 * batch.outputWords;
    const temporary: GPUBuffer[] = [];
    try {
      return await this.checked(async () => {
        const output = device.createBuffer({ size, usage: USAGE.storage | USAGE.copySource });
        const readBack = device.createBuffer({ size, usage: USAGE.mapRead | USAGE.copyTarget });
        temporary.push(output, readBack);
        const encoder = device.createCommandEncoder();
        const pass = encoder.beginComputePass();
        pass.setPipeline(pipeline);
        for (const { params, workgroups } of batch.dispatches) {
          const uniforms = this.filled([Uint32Array.from(params)], USAGE.uniform);
          temporary.push(uniforms);
          const entries = [uniforms, output, ...inputs].map((buffer, binding) => ({
            binding,
            resource: { buffer },
          }));
          pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
          pass.dispatchWorkgroups(...workgroups);
        }
        pass.end();
        encoder.copyBufferToBuffer(output, 0, readBack, 0, size);
        device.queue.submit([encoder.finish()]);
        await readBack.mapAsync(MAP_READ);
        return new Uint32Array(readBack.getMappedRange()).slice();
      });
    } finally {
      destroyAll(temporary);
    }
  }

  /** The milliseconds that an empty round trip takes. The first trip may end early, on a timer that was already running. */
  async latency(): Promise<number> {
    await this.emptyTrip();
    return Math.min(await this.emptyTrip(), MOST_LATENCY);
  }

  private async emptyTrip(): Promise<number> {
    const { device } = this;
    const buffer = device.createBuffer({ size: BUFFER_GRAIN, usage: USAGE.mapRead | USAGE.copyTarget });
    const started = performance.now();
    await this.checked(() => {
      const encoder = device.createCommandEncoder();
      encoder.clearBuffer(buffer);
      device.queue.submit([encoder.finish()]);
      return buffer.mapAsync(MAP_READ);
    }).finally(() => buffer.destroy());
    return performance.now() - started;
  }

  private filled(input: Input, usage: number): GPUBuffer {
    const size = Math.max(1, Math.ceil(inputBytes(input) / BUFFER_GRAIN)) * BUFFER_GRAIN;
    const buffer = this.device.createBuffer({ size, usage, mappedAtCreation: true });
    const target = new Uint8Array(buffer.getMappedRange());
    let offset = 0;
    for (const part of input) {
      target.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), offset);
      offset += part.byteLength;
    }
    buffer.unmap();
    return buffer;
  }

  /** Rejects if the calls that `work` makes before its first await raise an error, or if the device is lost. */
  private async checked<T>(work: () => T | Promise<T>): Promise<T> {
    if (this.loss) throw this.loss;
    const scopes = Object.keys(ERROR_SCOPES) as GPUErrorFilter[];
    for (const scope of scopes) this.device.pushErrorScope(scope);
    const outcome = (async () => work())();
    const errors = scopes.toReversed().map(async (scope) => {
      const error = await this.device.popErrorScope();
      if (error) throw new Error(`${ERROR_SCOPES[scope]}: ${firstLine(error.message)}`);
    });
    // The first error is reported, since a refused allocation makes all later calls invalid.
    const settled = await this.unlessLost(Promise.allSettled([...errors, outcome]));
    const failure = settled.find((result) => result.status === 'rejected');
    if (failure) throw this.loss ?? failure.reason;
    return outcome;
  }

  private unlessLost<T>(promise: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      promise.then(resolve, reject).finally(() => this.waiting.delete(reject));
    });
  }
}

function inputBytes(input: Input): number {
  return input.reduce((sum, part) => sum + part.byteLength, 0);
}

export function destroyAll(buffers: GPUBuffer[]): void {
  for (const buffer of buffers) buffer.destroy();
}

function firstLine(message: string): string {
  return message.trim().split('\n')[0].replace(/\.$/, '');
}
