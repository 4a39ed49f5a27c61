import type { Backend, Session } from '../backend.ts';
import { GpuLanes, type Part } from './gpu-lanes.ts';
import { type CostedJob, type Span, SpanQueue } from './job.ts';
import { SharedSession } from './sharing.ts';
import { QueueSpeed, type Speed, ThreadSpeed } from './speed.ts';

/** Near a job's end, units shrink to this share of their usual size, so that the lanes finish together. */
const SMALLEST_UNIT = 1 / 8;

/**
 * Cuts a job into units sized by the backend's measured speed. They go to its lanes, and to a GPU beside them if the session is shared.
 * The CPU never waits for that GPU: with the queue empty, it redoes what the GPU still holds, and the first answer counts.
 */
export class Dispatcher {
  private readonly queue: SpanQueue;
  private readonly total: number;
  private readonly speed: Speed;
  private readonly gpu: GpuLanes | null = null;
  private idleLanes: number;
  private accepted = 0;
  /** Parts that a lane is working on, or that the job is still accepting. The GPU's are counted apart. */
  private unsettled = 0;
  private outcome: { resolve(): void; reject(error: unknown): void } | null = null;

  constructor(
    private readonly backend: Backend,
    private readonly session: Session,
    private readonly job: CostedJob,
    private readonly onProgress: (fraction: number) => void,
  ) {
    this.queue = new SpanQueue(job, job.spans);
    this.total = this.queue.cost;
    this.idleLanes = backend.lanes;
    const threads = new ThreadSpeed(backend.lanes);
    this.speed = backend.timing ? new QueueSpeed(backend.timing, backend.lanes) : threads;
    if (session instanceof SharedSession) {
      this.gpu = new GpuLanes(session, job, this.queue, threads, (parts) => this.track(this.accept(parts)));
    }
  }

  run(signal?: AbortSignal): Promise<void> {
    const abort = (): void => this.fail(signal?.reason);
    signal?.addEventListener('abort', abort);
    return new Promise<void>((resolve, reject) => {
      signal?.throwIfAborted();
      this.outcome = { resolve, reject };
      this.dispatch();
    }).finally(() => signal?.removeEventListener('abort', abort));
  }

  private fail(error: unknown): void {
    this.outcome?.reject(error);
    this.stop();
  }

  private stop(): void {
    if (this.outcome) this.gpu?.stop();
    this.outcome = null;
  }

  private dispatch(): void {
    while (this.outcome && this.idleLanes > 0 && !this.queue.isEmpty) {
      this.track(this.runOnLane(this.queue.take(this.unitCost())).then((part) => this.accept([part])));
    }
    if (!this.outcome) return;
    this.gpu?.feed();
    while (this.idleLanes > 0 && this.queue.isEmpty) {
      const redo = this.gpu?.takeOver(SMALLEST_UNIT * this.speed.unitCost, this.backend.lanes);
      if (!redo) break;
      this.runOnLane(redo.span)
        .then((part) => {
          redo.finish(part);
          this.dispatch();
        })
        .catch((error) => this.fail(error));
    }
    if (this.queue.isEmpty && this.unsettled === 0 && !this.gpu?.holdsWork) {
      this.outcome.resolve();
      this.stop();
    }
  }

  private unitCost(): number {
    const { unitCost, rate } = this.speed;
    // A GPU's lanes are one queue, so they cannot finish apart.
    if (this.backend.timing) return unitCost;
    const gpuRate = this.gpu?.rate ?? 0;
    const ownShare = rate > 0 ? rate / (rate + gpuRate) : 1;
    const evenPart = (ownShare * this.queue.cost) / this.backend.lanes;
    return Math.min(unitCost, Math.max(evenPart, SMALLEST_UNIT * unitCost));
  }

  private async runOnLane(span: Span): Promise<Part> {
    this.idleLanes--;
    const finish = this.speed.start(this.job.cost(...span));
    const partial = await this.session.run(this.job.unit(...span));
    finish();
    this.idleLanes++;
    return { span, partial };
  }

  private async accept(parts: Part[]): Promise<void> {
    for (const { span, partial } of parts) {
      if (!this.outcome) return;
      await this.job.accept(partial, ...span);
      this.accepted += this.job.cost(...span);
      this.onProgress(this.total > 0 ? Math.min(1, this.accepted / this.total) : 1);
    }
  }

  private track(work: Promise<void>): void {
    this.unsettled++;
    work
      .then(() => {
        this.unsettled--;
        this.dispatch();
      })
      .catch((error) => this.fail(error));
  }
}
