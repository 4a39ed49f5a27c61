import type { Backend } from '../compute/backend.ts';
import type { GpuRoute } from '../compute/scheduling/standby.ts';
import type { AdapterNeed } from '../compute/webgpu/adapter.ts';

/** The little that differs between Node and browsers. `#platform` resolves to one of its two exports. */
export interface Platform {
  cores(): number;
  /** Starts a classic script in a thread of its own. */
  startWorker(script: string, listener: WorkerListener): WorkerHandle;
  /** Every public call runs inside the first, or if it is synchronous calls the second; see event-loop.ts. */
  keepAwake<T>(work: () => Promise<T>): Promise<T>;
  outlastCompiler(): void;
  /** Any adapter will do. Rejects with an InputError that says what is missing. */
  openGpu(name: 'webgpu' | 'chrome'): Promise<Backend>;
  /** The ways to a GPU that nobody asked for, cheapest first. They print nothing. */
  gpuRoutes(need: AdapterNeed): GpuRoute[];
}

export interface WorkerListener {
  onMessage(message: unknown): void;
  onError(error: Error): void;
}

export interface WorkerHandle {
  /** A buffer in the message can be moved rather than copied. */
  post(message: unknown, moved?: ArrayBuffer): void;
  terminate(): Promise<void>;
}
