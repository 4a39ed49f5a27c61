/** The little that differs between Node and browsers. `#platform` resolves to one of its two exports. */
export interface Platform {
  cores(): number;
  /** Starts a classic script in a thread of its own. */
  startWorker(script: string, listener: WorkerListener): WorkerHandle;
}

export interface WorkerListener {
  onMessage(message: unknown): void;
  onError(error: Error): void;
}

export interface WorkerHandle {
  post(message: unknown): void;
  terminate(): Promise<void>;
}
