import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { keepAwake, outlastCompiler } from './event-loop.ts';
import { gpuRoutes } from './gpu-routes.ts';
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
  keepAwake,
  outlastCompiler,
  async openGpu(name) {
    if (name === 'chrome') return (await import('../compute/chrome/backend.ts')).chromeBackend();
    return (await import('../compute/dawn/in-process.ts')).dawnBackend();
  },
  gpuRoutes,
};
