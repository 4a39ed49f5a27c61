// How `auto` reaches a GPU from Node. Each route loads its code only when it is tried.
import { availableParallelism } from 'node:os';
import type { Backend } from '../compute/backend.ts';
import type { GpuRoute } from '../compute/scheduling/standby.ts';
import type { AdapterNeed } from '../compute/webgpu/adapter.ts';
import { mayHaveGpu } from './gpu-presence.ts';

/** What a start takes on a software adapter, roughly: seconds of processor time, and seconds until the GPU can work. */
const STARTS = { dawn: { processor: 0.5, wait: 0.5 }, chrome: { processor: 4, wait: 3 } };

/** A job must outlast the start, and lose under a tenth of its time to it if the GPU turns out to be of no use. */
function leastSeconds({ processor, wait }: (typeof STARTS)['dawn']): number {
  return Math.max(2 * wait, (10 * processor) / availableParallelism());
}

export function gpuRoutes(need: AdapterNeed): GpuRoute[] {
  if (need === 'hardware' && !mayHaveGpu()) return [];
  return [
    {
      leastSeconds: leastSeconds(STARTS.dawn),
      async open(signal) {
        const { dawnChildBackend } = await import('../compute/dawn/child-process.ts');
        return found(await dawnChildBackend(need, signal), 'The package "webgpu"');
      },
    },
    {
      leastSeconds: leastSeconds(STARTS.chrome),
      async open(signal) {
        const { chromeOn } = await import('../compute/chrome/backend.ts');
        return found(await chromeOn(need === 'hardware' ? 'hardware' : 'software', need, signal), 'Chrome');
      },
    },
  ];
}

/** On Linux a device file has shown that there is a GPU. Elsewhere, finding no adapter means that there is none. */
function found(backend: Backend | null, seeker: string): Backend | null {
  if (backend || process.platform !== 'linux') return backend;
  throw new Error(`${seeker} found no Vulkan driver for it.`);
}
