import type { Backend } from '../compute/backend.ts';
import { adapterBackend } from '../compute/webgpu/adapter.ts';
import { InputError, messageOf } from '../errors.ts';
import type { Platform } from './platform.ts';

/** About what a device and its first shader take to start. */
const LEAST_SECONDS = 0.3;

export const platform: Platform = {
  cores: () => navigator.hardwareConcurrency || 1,
  startWorker(script, { onMessage, onError }) {
    const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    const worker = new Worker(url);
    worker.onmessage = (event) => onMessage(event.data);
    worker.onerror = (event) => onError(new Error(event.message || 'A worker could not start.'));
    return {
      post: (message, moved) => worker.postMessage(message, moved ? [moved] : []),
      async terminate() {
        worker.terminate();
        URL.revokeObjectURL(url);
      },
    };
  },
  keepAwake: (work) => work(),
  outlastCompiler() {},
  async openGpu(name) {
    if (name === 'chrome')
      throw new InputError('The chrome backend runs from Node. In a browser, use `backend: webgpu`.');
    const backend = await adapterBackend(navigator.gpu, 'any');
    if (backend) return backend;
    throw new InputError(
      isSecureContext
        ? 'This browser offers no WebGPU adapter. Use `backend: cpu`.'
        : 'WebGPU needs a page served over HTTPS or from localhost. Use `backend: cpu`.',
    );
  },
  gpuRoutes: (need) => [
    {
      leastSeconds: LEAST_SECONDS,
      open: (signal) => unlessAborted(adapterBackend(navigator.gpu, need), signal),
    },
  ],
};

/** A request for a device cannot be cancelled, so one that comes too late is closed. */
function unlessAborted(opening: Promise<Backend | null>, signal: AbortSignal): Promise<Backend | null> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => resolve(null));
    opening
      .then((backend) => (signal.aborted ? backend?.close() : resolve(backend)))
      .catch((error) => reject(new Error(`The browser refused a device (${messageOf(error)}).`)));
  });
}
