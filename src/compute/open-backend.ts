import type { Backend, BackendName } from './contract.ts';
import { cpuBackend } from './cpu/backend.ts';

export interface BackendRequest {
  backend: 'auto' | BackendName;
  threads?: number;
  /** The job's rough size, in pairs, for `auto` to judge whether a GPU would gain. */
  work: number;
}

export async function openBackend({ threads }: BackendRequest): Promise<Backend> {
  return cpuBackend(threads);
}
