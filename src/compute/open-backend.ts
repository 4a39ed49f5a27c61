import { platform } from '#platform';
import type { Backend, BackendName } from './contract.ts';
import { cpuBackend } from './cpu/backend.ts';
import { withFallback } from './fallback.ts';

export interface BackendRequest {
  backend: 'auto' | BackendName;
  threads?: number;
  /** The job's rough size, in pairs, for `auto` to judge whether a GPU would gain. */
  work: number;
}

/** More than half a second of the CPU path, which is what a device and its shaders may take to start. */
const GAINFUL_WORK_PER_THREAD = 5e8;

/** A GPU named outright may be a software adapter, and is an InputError if there is none. */
export async function openBackend({
  backend,
  threads = platform.cores(),
  work,
}: BackendRequest): Promise<Backend> {
  const cpu = cpuBackend(threads);
  if (backend === 'cpu') return cpu;
  if (backend !== 'auto') return withFallback(await platform.openGpu(backend), cpu);
  if (work < GAINFUL_WORK_PER_THREAD * threads) return cpu;
  // Nobody asked for a GPU, so one that cannot start is the same as none.
  const gpu = await platform.findHardwareGpu().catch(() => null);
  return gpu ? withFallback(gpu, cpu) : cpu;
}
