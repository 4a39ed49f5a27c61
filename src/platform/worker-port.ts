interface WorkerPort<Request, Reply> {
  onmessage: ((event: { data: Request }) => void) | null;
  postMessage(reply: Reply, transfer?: ArrayBuffer[]): void;
}

/** A worker script's way to its parent, in Node and in browsers. */
export function workerPort<Request, Reply>(): WorkerPort<Request, Reply> {
  const port = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort ?? globalThis;
  return port as unknown as WorkerPort<Request, Reply>;
}
