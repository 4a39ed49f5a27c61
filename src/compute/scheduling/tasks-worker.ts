// The worker's side of tasks.ts, in Node and in browsers.
import { InputError, messageOf } from '../../errors.ts';
import { workerPort } from '../../platform/worker-port.ts';

/** The outer call runs once in each thread. All three types are plain data, so that they can cross to a worker. */
export type Task<Shared, Item, Result> = (shared: Shared) => (item: Item) => Result | Promise<Result>;

export type Request = { shared: unknown } | { first: number; items: unknown[] };
export type Reply =
  | { ready: true }
  | { first: number; results: unknown[]; milliseconds: number }
  | { error: string; isInputError: boolean };

/** The one statement of a task's worker script. */
export function serveTask<Shared, Item, Result>(task: Task<Shared, Item, Result>): void {
  const port = workerPort<Request, Reply>();
  let run: (item: Item) => Result | Promise<Result>;
  let queue = Promise.resolve();

  async function serve(request: Request): Promise<void> {
    if ('shared' in request) {
      run = task(request.shared as Shared);
      port.postMessage({ ready: true });
    } else {
      const started = performance.now();
      const results: Result[] = [];
      for (const item of request.items) results.push(await run(item as Item));
      port.postMessage({ first: request.first, results, milliseconds: performance.now() - started });
    }
  }

  port.onmessage = ({ data }) => {
    queue = queue
      .then(() => serve(data))
      .catch((error) =>
        port.postMessage({ error: messageOf(error), isInputError: error instanceof InputError }),
      );
  };
}
