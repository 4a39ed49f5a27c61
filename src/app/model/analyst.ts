import type { Remote } from 'comlink';
import type { AnalysisApi } from '../workers/analysis.ts';
import { type Caller, connect } from '../workers/connect.ts';
import { startHelpersFor } from '../workers/helpers.ts';

/** A cancelled job that has not stopped by now is in a long synchronous step. */
const GRACE_MILLISECONDS = 400;

/** The one worker that analyses. It outlives its jobs, so that its threads and its GPU stay warm. */
export class Analyst {
  private life = new AbortController();
  private call = this.startWorker();
  private lastJob: Promise<unknown> = Promise.resolve();

  /** Runs once the job before has stopped. A job that does not stop when told to is ended with its worker. */
  run<T>(abort: AbortSignal, job: (api: Remote<AnalysisApi>) => Promise<T>): Promise<T> {
    const outcome = this.lastJob.then(() => this.runNow(abort, job));
    this.lastJob = outcome.catch(() => {});
    return outcome;
  }

  private async runNow<T>(abort: AbortSignal, job: (api: Remote<AnalysisApi>) => Promise<T>): Promise<T> {
    abort.throwIfAborted();
    if (this.life.signal.aborted) this.replaceWorker();
    let deadline: ReturnType<typeof setTimeout> | undefined;
    const stop = (): void => {
      this.call((api) => api.cancel()).catch(() => {});
      deadline = setTimeout(() => this.replaceWorker(), GRACE_MILLISECONDS);
    };
    abort.addEventListener('abort', stop);
    try {
      return await this.call(job);
    } finally {
      abort.removeEventListener('abort', stop);
      clearTimeout(deadline);
    }
  }

  private replaceWorker(): void {
    this.life.abort();
    this.life = new AbortController();
    this.call = this.startWorker();
  }

  private startWorker(): Caller<AnalysisApi> {
    const { life } = this;
    const worker = new Worker(new URL('../workers/analysis.ts', import.meta.url), { type: 'module' });
    startHelpersFor(worker, life.signal);
    const call = connect<AnalysisApi>(worker, life.signal);
    // After `connect` has failed the waiting calls with the error itself.
    worker.addEventListener('error', () => life.abort());
    return call;
  }
}
