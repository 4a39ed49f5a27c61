import type { Backend, Session } from '../backend.ts';
import { problemPoints } from '../sizes.ts';
import { type CostedJob, type Span, SpanQueue } from './job.ts';
import type { SharedSession, StageRates } from './sharing.ts';
import { QueueSpeed, type ThreadSpeed } from './speed.ts';

export interface Part {
  span: Span;
  partial: Float64Array;
}

/** A unit that the GPU holds, and what the CPU has redone of it. */
interface Claim {
  untaken: SpanQueue;
  redone: Part[];
  itemsLeft: number;
}

/** Sending a problem takes the caller's thread about this long, which a shorter job would not win back. */
const UPLOAD = { milliseconds: 10, pointsPerMillisecond: 5e4 };
/** A unit that saves the CPU less than this is not worth its messages. */
const LEAST_UNIT_MILLISECONDS = 2;
/** Before this, the CPU's measured rate is mostly that of starting its threads. */
const WARM_UP_MILLISECONDS = 200;

/** The GPU's side of a shared job. It takes from the queue only what it should finish no later than the CPU. */
export class GpuLanes {
  private readonly claims = new Set<Claim>();
  private readonly rates: StageRates;
  private readonly started = performance.now();
  private readonly total: number;
  private joining = false;
  private gpu: { session: Session; speed: QueueSpeed; latency: number; idleLanes: number } | null = null;
  private stopped = false;

  constructor(
    private readonly shared: SharedSession,
    private readonly job: CostedJob,
    private readonly queue: SpanQueue,
    private readonly cpu: ThreadSpeed,
    private readonly deliver: (parts: Part[]) => void,
  ) {
    this.rates = shared.sharing.ratesOf(job.stage);
    this.total = queue.cost;
  }

  get rate(): number {
    return this.gpu?.speed.rate ?? 0;
  }

  get holdsWork(): boolean {
    return this.claims.size > 0;
  }

  /** Called whenever a unit has ended, so a GPU that opens late joins then. */
  feed(): void {
    const cpuRate = this.cpu.rate || this.rates.cpu;
    if (this.stopped || !cpuRate) return;
    if (!this.joining) this.considerJoining(this.queue.cost / cpuRate);
    const { gpu, queue } = this;
    while (gpu && gpu.idleLanes > 0 && !queue.isEmpty) {
      const { rate, underWay, unitCost } = gpu.speed;
      const cpuTime = (queue.cost + this.cpu.underWay / 2) / cpuRate;
      const wait = Math.max(gpu.latency, underWay / rate);
      // With a unit of this cost, both sides end together.
      const balanced = (cpuTime - wait) / (1 / rate + 1 / cpuRate);
      if (balanced < LEAST_UNIT_MILLISECONDS * cpuRate) return;
      void this.run(gpu, queue.take(Math.min(unitCost, balanced)));
    }
  }

  /** A part of what the GPU would finish last, for one of the CPU's lanes to redo. */
  takeOver(mostCost: number, lanes: number): { span: Span; finish(part: Part): void } | null {
    const claim = [...this.claims].findLast(({ untaken }) => !untaken.isEmpty);
    if (!claim) return null;
    return {
      span: claim.untaken.take(Math.min(mostCost, Math.max(claim.untaken.cost / lanes, mostCost / 8))),
      finish: (part) => {
        claim.redone.push(part);
        claim.itemsLeft -= part.span[1] - part.span[0];
        if (claim.itemsLeft === 0 && this.claims.delete(claim)) this.deliver(claim.redone);
      },
    };
  }

  stop(): void {
    this.stopped = true;
    this.claims.clear();
    this.rates.cpu = Math.max(this.cpu.rate, this.rates.cpu / 2);
    this.rates.gpu = this.rate || this.rates.gpu;
    this.shared.sharing.noteJob(this.total, performance.now() - this.started);
  }

  private considerJoining(millisecondsLeft: number): void {
    const { sharing, problem } = this.shared;
    if (performance.now() - this.started > WARM_UP_MILLISECONDS)
      sharing.standby.expect(millisecondsLeft / 1000);
    const { backend } = sharing.standby;
    const upload = UPLOAD.milliseconds + problemPoints(problem) / UPLOAD.pointsPerMillisecond;
    if (!backend?.timing || millisecondsLeft < backend.timing.latency + upload) return;
    this.joining = true;
    void this.join(backend, backend.timing.latency, this.rates.gpu || backend.timing.firstRate);
  }

  private async join(backend: Backend, latency: number, firstRate: number): Promise<void> {
    const session = await this.shared.onGpu(backend);
    if (!session) return;
    const speed = new QueueSpeed({ latency, firstRate }, backend.lanes);
    this.gpu = { session, speed, latency, idleLanes: backend.lanes };
    this.feed();
  }

  /** A unit that fails stays claimed, so the CPU comes to redo it. */
  private async run(gpu: NonNullable<GpuLanes['gpu']>, span: Span): Promise<void> {
    const cost = this.job.cost(...span);
    const claim: Claim = {
      untaken: new SpanQueue(this.job, [span]),
      redone: [],
      itemsLeft: span[1] - span[0],
    };
    this.claims.add(claim);
    gpu.idleLanes--;
    const finish = gpu.speed.start(cost);
    try {
      const partial = await gpu.session.run(this.job.unit(...span));
      finish();
      gpu.idleLanes++;
      if (!this.claims.delete(claim)) return;
      this.shared.sharing.gpuWork += cost;
      this.deliver([{ span, partial }]);
    } catch (error) {
      this.gpu = null;
      // Closing a session rejects the units that were abandoned with it.
      if (!this.stopped) this.shared.sharing.standby.fail(error);
    }
  }
}
