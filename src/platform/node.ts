import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform } from './platform.ts';

export const platform: Platform = {
  cores: availableParallelism,
  startWorker(script, { onMessage, onError }) {
    // The host's flags, such as --input-type, would change how the script is read.
    const worker = new Worker(script, { eval: true, execArgv: [] });
    worker.on('message', onMessage).on('error', onError);
    return {
      post: (message) => worker.postMessage(message),
      async terminate() {
        await worker.terminate();
      },
    };
  },
};
