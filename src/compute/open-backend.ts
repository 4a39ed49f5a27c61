import type { Warning } from '../errors.ts';
import type { Backend, BackendName } from './contract.ts';
import { cpuBackend } from './cpu/backend.ts';

export interface BackendRequest {
  backend: 'auto' | BackendName;
  threads?: number;
  /** The job's rough size, in pairs, for `auto` to judge whether a GPU would gain. */
  work: number;
  /** Hears when a GPU fails and the CPU takes over. */
  onWarning(warning: Warning): void;
}

export async function openBackend({ threads }: BackendRequest): Promise<Backend> {
  return cpuBackend(threads);
}
