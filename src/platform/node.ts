import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { mayHaveGpu } from './gpu-presence.ts';
import type { Platform } from './platform.ts';

export const platform: Platform = {
  cores: availableParallelism,
  startWorker(script, { onMessage, onError }) {
    // The host's flags, such as --input-type, would change how the script is read.
    const worker = new Worker(script, { eval: true, execArgv: [] });
    worker.on('message', onMessage).on('error', onError);
    return {
      post: (message, moved) => worker.postMessage(message, moved ? [moved] : []),
      async terminate() {
        await worker.terminate();
      },
    };
  },
  async openGpu(name) {
    if (name === 'chrome') return (await import('../compute/chrome/backend.ts')).chromeBackend();
    return (await import('../compute/dawn/in-process.ts')).dawnBackend();
  },
  async findHardwareGpu() {
    if (!mayHaveGpu()) return null;
    return (await import('../compute/dawn/child-process.ts')).dawnChildBackend('hardware');
  },
};
