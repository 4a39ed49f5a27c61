// Lets another thread use the GPU of this thread's `auto` backend.
import type { Backend } from '../backend.ts';
import { borrowBackend, lendBackend, type Port } from '../remote/port.ts';
import { SharingBackend } from './sharing.ts';
import { StandbyGpu } from './standby.ts';

/** Serves `withLentGpu` at the port's other end. The result ends the loan. */
export function lendGpu(backend: Backend, port: Port): () => void {
  const standby = backend instanceof SharingBackend ? backend.standby : null;
  const open = async (): Promise<Backend | null> => ((await standby?.opened) && standby?.backend) ?? null;
  return lendBackend(open, port, (error) => standby?.fail(error));
}

/** Shares the work of `cpu` with the GPU that is lent through the port, if there is one. */
export function withLentGpu(cpu: Backend, port: Port): Backend {
  // The lender's backend is then a GPU named outright, which works alone.
  if (cpu.info.name !== 'cpu') return cpu;
  const open = (signal: AbortSignal): Promise<Backend | null> => borrowBackend(port, signal);
  return new SharingBackend(cpu, new StandbyGpu([{ leastSeconds: 0, open }]));
}
