import { batch, signal } from '@preact/signals-core';
import type { Progress } from '../../compute/scheduling/schedule.ts';
import { messageOf } from '../../errors.ts';

export interface Job {
  /** An `aside` leaves the result as it is. While `resting`, a drag may yet go on. */
  kind: 'analysis' | 'resting' | 'aside';
  progress: Progress;
}

/** Runs one job at a time. A new one takes the place of the old, whose outcome is never seen. */
export class Jobs {
  readonly current = signal<Job | null>(null);
  /** It names options as the library does. */
  readonly failure = signal<string | null>(null);
  private running = new AbortController();

  /** `work` returns its change to the state, which is made only if still wanted. `onFailure` takes its place. */
  run(
    kind: Job['kind'],
    stage: string,
    work: (abort: AbortSignal) => Promise<() => void>,
    onFailure: () => void = () => {},
  ): void {
    this.running.abort();
    this.running = new AbortController();
    const abort = this.running.signal;
    batch(() => {
      this.failure.value = null;
      this.enter(kind, stage);
    });
    const failed = (error: unknown) => (): void => {
      this.failure.value = messageOf(error);
      onFailure();
    };
    void work(abort)
      .catch(failed)
      .then((change) => abort.aborted || this.stop(change));
  }

  enter(kind: Job['kind'], stage: string): void {
    this.current.value = { kind, progress: { stage, fraction: 0, secondsLeft: null } };
  }

  report(progress: Progress): void {
    if (this.current.value) this.current.value = { ...this.current.value, progress };
  }

  stop(change: () => void): void {
    this.running.abort();
    batch(() => {
      this.current.value = null;
      change();
    });
  }
}
