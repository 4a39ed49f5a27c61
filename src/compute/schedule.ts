import type { Backend, Problem, Session, Unit } from './contract.ts';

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

/** The items first ≤ i < end: delays, diagonals or tiles. */
export type Span = [first: number, end: number];

export interface Job {
  stage: string;
  spans: Span[];
  /** The work in a span, roughly in pairs. */
  cost(first: number, end: number): number;
  /** Fewer items than this in a unit waste effort. */
  grain?: number;
  unit(first: number, end: number): Unit;
  accept(partial: Float64Array, first: number, end: number): void | Promise<void>;
}

/** Long enough to hide the cost of messages, short enough to stop promptly. */
const UNIT_MILLISECONDS = 120;
const FIRST_UNIT_COST = 4e6;
const MAX_GROWTH = 4;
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
  const queue = job.spans.filter(([first, end]) => first < end).map((span): Span => [...span]);
  const total = queue.reduce((sum, [first, end]) => sum + job.cost(first, end), 0);
  const started = performance.now();
  let unassigned = total;
  let finished = 0;
  let unitCost = FIRST_UNIT_COST;

  async function lane(): Promise<void> {
    while (queue.length > 0) {
      // Units shrink near the end, so that the lanes finish together.
      const share = Math.max(unassigned / backend.lanes, unitCost / 8);
      const [first, end] = take(queue, job, Math.min(unitCost, share));
      const cost = job.cost(first, end);
      unassigned -= cost;
      const sent = performance.now();
      const partial = await session.run(job.unit(first, end));
      if (stopped) return;
      const now = performance.now();
      const affordable = (cost * UNIT_MILLISECONDS) / Math.max(now - sent, 1);
      unitCost = Math.min(affordable, MAX_GROWTH * Math.max(cost, unitCost));
      await job.accept(partial, first, end);
      finished += cost;
      const fraction = total > 0 ? Math.min(1, finished / total) : 1;
      const elapsed = now - started;
      const secondsLeft = elapsed > SETTLING_MILLISECONDS ? (elapsed / 1000) * (1 / fraction - 1) : null;
      onProgress?.({ stage: job.stage, fraction, secondsLeft });
      signal?.throwIfAborted();
    }
  }

  let stopped = false;
  let onAbort = (): void => {};
  try {
    signal?.throwIfAborted();
    await new Promise((resolve, reject) => {
      onAbort = () => reject(signal?.reason);
      signal?.addEventListener('abort', onAbort);
      Promise.all(Array.from({ length: backend.lanes }, lane)).then(resolve, reject);
    });
  } finally {
    stopped = true;
    queue.length = 0;
    signal?.removeEventListener('abort', onAbort);
  }
}

/** Removes from the queue's head the shortest whole number of grains that costs at least `cost`. */
function take(queue: Span[], job: Job, cost: number): Span {
  const [first, last] = queue[0];
  const grain = job.grain ?? 1;
  let low = 1;
  let high = Math.ceil((last - first) / grain);
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (job.cost(first, first + middle * grain) < cost) low = middle + 1;
    else high = middle;
  }
  const end = Math.min(last, first + low * grain);
  if (end === last) queue.shift();
  else queue[0][0] = end;
  return [first, end];
}
