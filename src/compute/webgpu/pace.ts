import type { Plan } from './kernel.ts';

/** Far below the 2 s after which Windows resets a busy GPU, and short enough for a desktop to stay fluid. */
const BATCH_MILLISECONDS = 30;
/** The first batch, and the least: a smaller one would measure only the delay of its read-back. */
const LEAST_COST = 2 ** 22;
const MOST_GROWTH = 2;
/** Counters have 32 bits, and are drained after every batch. */
const COUNTER_LIMIT = 2 ** 32 - 1;

/** Sizes one shader's batches by how long the earlier ones took. */
export class Pace {
  private budget = LEAST_COST;

  constructor(private readonly counterLimit: number = COUNTER_LIMIT) {}

  /** Where the batch that starts at `first` ends. One item always fits a counter, and may exceed the budget. */
  batchEnd(plan: Plan, first: number): number {
    const budget = Math.max(this.budget, plan.cost(first, first + 1));
    let low = first + 1;
    let high = Math.min(plan.end, first + plan.mostItems);
    while (low < high) {
      const end = Math.ceil((low + high) / 2);
      if (plan.cost(first, end) <= budget && plan.count(first, end) <= this.counterLimit) low = end;
      else high = end - 1;
    }
    return low;
  }

  record(cost: number, milliseconds: number): void {
    const affordable = (cost * BATCH_MILLISECONDS) / milliseconds;
    // A quick batch never lowers the budget: it may be the small remainder of a unit.
    this.budget =
      milliseconds > BATCH_MILLISECONDS
        ? Math.max(LEAST_COST, Math.min(this.budget, affordable))
        : Math.max(this.budget, Math.min(affordable, MOST_GROWTH * cost));
  }
}
