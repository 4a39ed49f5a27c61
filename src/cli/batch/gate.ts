/** Limits how many tasks run at once, and their total weight. One task may always run, however heavy. */
export class Gate {
  private readonly running = new Set<Promise<void>>();
  private weight = 0;

  constructor(
    private readonly mostTasks: number,
    private readonly mostWeight: number,
  ) {}

  /** Resolves when the task has started. The task must handle its own errors. */
  async admit(weight: number, task: () => Promise<void>): Promise<void> {
    const { running } = this;
    while (running.size >= this.mostTasks || (running.size > 0 && this.weight + weight > this.mostWeight)) {
      await Promise.race(running);
    }
    this.weight += weight;
    const run = task().finally(() => {
      running.delete(run);
      this.weight -= weight;
    });
    running.add(run);
  }

  async drain(): Promise<void> {
    await Promise.all(this.running);
  }
}
