import type { GpuTiming } from '../backend.ts';
import type { Batch, Plan } from './kernel.ts';
import { Pace } from './pace.ts';

/** Bounds the memory of their outputs. */
const MOST_IN_FLIGHT = 32;

/** Cuts the plans for one device into batches, and keeps its queue filled. */
export class Batcher {
  private readonly paces = new Map<string, Pace>();
  private readonly inFlight = new Set<Promise<void>>();
  private submitted: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly timing: GpuTiming,
    private readonly counterLimit?: number,
  ) {}

  async run(
    plan: Plan,
    submit: (batch: Batch) => Promise<Uint32Array>,
    signal: AbortSignal,
  ): Promise<Float64Array> {
    const { inFlight } = this;
    const pace = this.paces.get(plan.shader.name) ?? new Pace(this.timing, this.counterLimit);
    this.paces.set(plan.shader.name, pace);
    const result = new Float64Array(plan.resultLength);
    const failure = new AbortController();
    const batches: Promise<void>[] = [];

    async function runBatch(first: number, end: number): Promise<void> {
      const batch = plan.batch(first, end);
      const finish = pace.speed.start(plan.cost(first, end));
      batch.collect(await submit(batch).finally(finish), result);
    }

    async function submitAll(): Promise<void> {
      for (let first = plan.items.first; first < plan.items.end; ) {
        while (inFlight.size >= MOST_IN_FLIGHT || (inFlight.size > 0 && pace.isFull))
          await Promise.race(inFlight);
        signal.throwIfAborted();
        failure.signal.throwIfAborted();
        const end = pace.batchEnd(plan, first);
        const batch: Promise<void> = runBatch(first, end)
          .catch((error) => failure.abort(error))
          .finally(() => inFlight.delete(batch));
        inFlight.add(batch);
        batches.push(batch);
        first = end;
      }
    }

    // Units take turns. Interleaved, they would all end together and leave the queue empty.
    const turn = this.submitted.then(submitAll);
    this.submitted = turn.catch(() => {});
    await turn;
    await Promise.all(batches);
    failure.signal.throwIfAborted();
    return result;
  }
}
