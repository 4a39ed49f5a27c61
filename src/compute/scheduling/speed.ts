// How fast a backend works, from the round trips of the work sent to it. Rates are in cost per millisecond.
import type { GpuTiming } from '../backend.ts';

/** Long enough to hide the cost of messages, short enough to stop promptly. */
const UNIT_MILLISECONDS = 120;
const FIRST_UNIT_COST = 4e6;
const MOST_GROWTH = 4;
/** Work that comes back as fast as an empty round trip is taken to have needed this share of it. */
const LEAST_WORK_SHARE = 1 / 8;
/** A round trip must exceed twice the latency by this much to show that a GPU is slower than was thought. */
const JITTER_MILLISECONDS = 20;

export interface Speed {
  /** Of all lanes together. */
  readonly rate: number;
  /** The cost of a unit that keeps one lane busy. */
  readonly unitCost: number;
  /** Notes that work was sent. Call the result when it has come back. */
  start(cost: number): () => void;
}

/** Threads work side by side, so a unit's round trip is its own work. The rate is 0 until one has ended. */
export class ThreadSpeed implements Speed {
  rate = 0;
  unitCost = FIRST_UNIT_COST;
  underWay = 0;

  constructor(private readonly lanes: number) {}

  start(cost: number): () => void {
    const sent = performance.now();
    this.underWay += cost;
    return () => {
      const rate = cost / Math.max(performance.now() - sent, 1);
      this.underWay -= cost;
      this.rate = this.lanes * rate;
      this.unitCost = Math.min(rate * UNIT_MILLISECONDS, MOST_GROWTH * Math.max(cost, this.unitCost));
    };
  }
}

/**
 * A GPU works through a queue, and answers late: Firefox only on a 100 ms timer. By Little's law its rate is the
 * work in the queue over the round trip, provided that the queue never runs empty. A round trip near the
 * latency is mostly waiting, so the latency is taken off.
 */
export class QueueSpeed implements Speed {
  rate: number;
  underWay = 0;
  private readonly latency: number;

  constructor(
    { latency, firstRate }: GpuTiming,
    private readonly lanes: number,
  ) {
    this.rate = firstRate;
    this.latency = latency;
  }

  /** The other lanes' units keep the GPU busy while one answer is on its way. */
  get unitCost(): number {
    return this.rate * (UNIT_MILLISECONDS / this.lanes + this.latency);
  }

  start(cost: number): () => void {
    const sent = performance.now();
    this.underWay += cost;
    const queued = this.underWay;
    return () => {
      const trip = Math.max(performance.now() - sent, 1);
      const working = Math.min(trip, Math.max(2 * (trip - this.latency), LEAST_WORK_SHARE * trip));
      const rate = queued / working;
      this.underWay -= cost;
      this.rate = trip > 2 * this.latency + JITTER_MILLISECONDS ? rate : Math.max(this.rate, rate);
    };
  }
}
