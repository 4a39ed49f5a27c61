// Lets the page start the threads that a worker asks for, and pass their messages on.
// While a debugger is attached, as with the developer tools or WebDriver, Firefox can hang for good in a
// worker's `new Worker`: the old thread and the new wait on one condition, and only one of them is woken.
// Ports would spare the page, but Firefox copies what moves through one, which made long series ten times slower.
import { platform } from '#platform';
import type { Platform, WorkerHandle, WorkerListener } from '../../platform/platform.ts';

/** Comlink shares the line, and ignores messages without its own fields. */
type Order = { helper: number } & (
  | { script: string }
  | { message: unknown; moved?: ArrayBuffer }
  | { terminate: true }
);
type Report = { helper: number } & ({ message: unknown } | { error: string });

/** For the worker: gives what takes the place of the platform's own `startWorker`. */
export function startingThroughPage(): Platform['startWorker'] {
  const listeners = new Map<number, WorkerListener>();
  let helperCount = 0;
  const send = (order: Order, moved?: ArrayBuffer): void =>
    postMessage(order, { transfer: moved ? [moved] : [] });
  addEventListener('message', ({ data }: MessageEvent<Report>) => {
    const listener = listeners.get(data.helper);
    if ('error' in data) listener?.onError(new Error(data.error));
    else listener?.onMessage(data.message);
  });
  return (script, listener) => {
    const helper = helperCount++;
    listeners.set(helper, listener);
    send({ helper, script });
    return {
      post: (message, moved) => send({ helper, message, moved }, moved),
      async terminate() {
        listeners.delete(helper);
        send({ helper, terminate: true });
      },
    };
  };
}

/** For the page. The helpers do not end with `worker`, so `life` ends them. */
export function startHelpersFor(worker: Worker, life: AbortSignal): void {
  const helpers = new Map<number, WorkerHandle>();
  const send = (report: Report, moved: ArrayBuffer[] = []): void => worker.postMessage(report, moved);
  const start = (helper: number, script: string): WorkerHandle =>
    platform.startWorker(script, {
      onMessage: (message) => send({ helper, message }, buffersOf(message)),
      onError: ({ message }) => send({ helper, error: message }),
    });
  const obey = ({ data }: MessageEvent<Order>): void => {
    const { helper } = data;
    if ('script' in data) helpers.set(helper, start(helper, data.script));
    else if ('message' in data) helpers.get(helper)?.post(data.message, data.moved);
    else if ('terminate' in data) {
      void helpers.get(helper)?.terminate();
      helpers.delete(helper);
    }
  };
  worker.addEventListener('message', obey, { signal: life });
  life.addEventListener('abort', () => {
    for (const handle of helpers.values()) void handle.terminate();
  });
}

/** A reply may carry a large buffer back, which must not be copied. */
function buffersOf(message: unknown): ArrayBuffer[] {
  return Object.values(message ?? {}).filter((value) => value instanceof ArrayBuffer);
}
