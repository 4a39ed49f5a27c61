import { platform } from '#platform';
import type { Backend, BackendName } from './backend.ts';
import { cpuBackend } from './cpu/backend.ts';
import { withFallback } from './scheduling/fallback.ts';
import { SharingBackend } from './scheduling/sharing.ts';
import { StandbyGpu } from './scheduling/standby.ts';

export interface BackendRequest {
  backend: 'auto' | BackendName;
  threads?: number;
  /** The rough size, in pairs, of all that the backend will do. If it is large, `auto` opens a GPU at once. */
  work: number;
}

/** Of one thread, roughly. */
const PAIRS_PER_SECOND = 1e9;

/** A GPU named outright works alone, may be a software adapter, and is an InputError if there is none. */
export async function openBackend({
  backend,
  threads = platform.cores(),
  work,
}: BackendRequest): Promise<Backend> {
  const cpu = cpuBackend(threads, backend === 'cpu' || backend === 'auto' ? work : 0);
  if (backend === 'cpu') return cpu;
  if (backend !== 'auto') return withFallback(await platform.openGpu(backend), cpu);
  const gpu = new StandbyGpu(platform.gpuRoutes('hardware'), work / PAIRS_PER_SECOND / threads);
  return new SharingBackend(cpu, gpu);
}
