import type { Backend } from '../compute/contract.ts';

/** The little that differs between Node and browsers. `#platform` resolves to one of its two exports. */
export interface Platform {
  cores(): number;
  /** Starts a classic script in a thread of its own. */
  startWorker(script: string, listener: WorkerListener): WorkerHandle;
  /** Any adapter will do. Rejects with an InputError that says what is missing. */
  openGpu(name: 'webgpu' | 'chrome'): Promise<Backend>;
  /** Silent, and quick where there is none. */
  findHardwareGpu(): Promise<Backend | null>;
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
