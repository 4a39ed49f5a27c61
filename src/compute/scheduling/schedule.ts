import type { Backend, Session } from '../backend.ts';
import type { Problem } from '../contract.ts';
import { Dispatcher } from './dispatcher.ts';
import type { Job } from './job.ts';

export type { Job, Span } from './job.ts';

export interface Progress {
  /** What is being done, in words. */
  stage: string;
  /** Of this stage, from 0 to 1. */
  fraction: number;
  secondsLeft: number | null;
}

/** A backend with the caller's means to watch and stop it. Every long computation takes one. */
export interface Compute {
  backend: Backend;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** An earlier estimate of the time left would mostly measure start-up. */
const SETTLING_MILLISECONDS = 500;

export async function withSession<T>(
  compute: Compute,
  problem: Problem,
  use: (session: Session) => Promise<T>,
): Promise<T> {
  compute.signal?.throwIfAborted();
  const session = await compute.backend.load(problem);
  try {
    return await use(session);
  } finally {
    session.close();
  }
}

/** Cuts a job into units sized by the backend's measured speed, and keeps every lane busy. */
export async function runJob(compute: Compute, session: Session, job: Job): Promise<void> {
  const { backend, signal, onProgress } = compute;
  signal?.throwIfAborted();
  const started = performance.now();
  const dispatcher = new Dispatcher(backend, session, job, (fraction) => {
    const elapsed = performance.now() - started;
    const secondsLeft = elapsed > SETTLING_MILLISECONDS ? (elapsed / 1000) * (1 / fraction - 1) : null;
    onProgress?.({ stage: job.stage, fraction, secondsLeft });
  });
  const abort = (): void => dispatcher.fail(signal?.reason);
  signal?.addEventListener('abort', abort);
  try {
    await dispatcher.run();
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
