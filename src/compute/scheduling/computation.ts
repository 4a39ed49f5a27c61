// An estimator that needs the kernels is written once, as a generator of jobs. A measure runs it on a backend, and a
// plain function in the caller's thread.
import type { Session } from '../backend.ts';
import type { Problem } from '../contract.ts';
import { type Loaded, loadInThread } from '../cpu/engine.ts';
import { unitWork } from '../sizes.ts';
import { Dispatcher } from './dispatcher.ts';
import type { Job } from './job.ts';
import { type Compute, type Progress, progressOf } from './schedule.ts';

export interface Step {
  /** It stays loaded for as long as the next steps name the same object. */
  problem: Problem;
  job: Job;
  /** Work for the caller's thread, which overlaps the job if that runs elsewhere. */
  meanwhile?(): void;
  /** Turns the job's progress into that of a longer stage. */
  overall?(progress: Progress): Progress;
}

/** Each step has run when its `yield` returns. */
export type Computation<T> = Generator<Step, T, void>;

export async function runOn<T>(compute: Compute, computation: Iterator<Step, T, void>): Promise<T> {
  let open: { problem: Problem; session: Session } | undefined;
  try {
    for (let step = computation.next(); ; step = computation.next()) {
      if (step.done) return step.value;
      const { problem, job, meanwhile, overall = (progress) => progress } = step.value;
      if (open?.problem !== problem) {
        open?.session.close();
        open = undefined;
        compute.signal?.throwIfAborted();
        open = { problem, session: await compute.backend.load(problem) };
      }
      const onProgress = (progress: Progress): void => compute.onProgress?.(overall(progress));
      const report = progressOf({ ...compute, onProgress }, job.stage);
      const cost = job.cost ?? ((first: number, end: number) => unitWork(problem, job.unit(first, end)));
      const dispatcher = new Dispatcher(compute.backend, open.session, { ...job, cost }, report);
      await Promise.all([dispatcher.run(compute.signal), (async () => meanwhile?.())()]);
    }
  } finally {
    open?.session.close();
  }
}

/** A computation of one step. */
export function runJob(compute: Compute, problem: Problem, job: Job): Promise<void> {
  return runOn(compute, [{ problem, job }].values());
}

/** Nothing can interrupt it, so each span is one unit. */
export function runInThread<T>(computation: Computation<T>): T {
  let open: { problem: Problem; loaded: Loaded } | undefined;
  try {
    for (let step = computation.next(); ; step = computation.next()) {
      if (step.done) return step.value;
      const { problem, job, meanwhile } = step.value;
      if (open?.problem !== problem) {
        open?.loaded.release();
        open = undefined;
        open = { problem, loaded: loadInThread(problem) };
      }
      for (const span of job.spans) {
        if (span[0] < span[1]) job.accept(open.loaded.run(job.unit(...span)), ...span);
      }
      meanwhile?.();
    }
  } finally {
    open?.loaded.release();
  }
}
