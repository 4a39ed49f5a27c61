import type { Platform } from './platform.ts';

export const platform: Platform = {
  cores: () => navigator.hardwareConcurrency || 1,
  startWorker(script, { onMessage, onError }) {
    const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    const worker = new Worker(url);
    worker.onmessage = (event) => onMessage(event.data);
    worker.onerror = (event) => onError(new Error(event.message || 'A worker could not start.'));
    return {
      post: (message) => worker.postMessage(message),
      async terminate() {
        worker.terminate();
        URL.revokeObjectURL(url);
      },
    };
  },
};
