import { once, setMaxListeners } from 'node:events';
import { type Transferable, Worker } from 'node:worker_threads';
import type { Backend } from '../../compute/backend.ts';
import { lendBackend } from '../../compute/remote/port.ts';
import { lendGpu } from '../../compute/scheduling/lend.ts';
import { InputError, type Warning } from '../../errors.ts';
import type { Task } from '../../pipeline/task.ts';
import type { Answer, Assignment, Findings } from './analyst.ts';

/** The build puts analyst.ts beside the command, and this file in a folder below. */
const ANALYST_SCRIPT = '../analyst.js';
/** Left alone, each thread's young generation doubles over a long batch, though its live heap stays the same. */
const HEAP_LIMITS = { maxYoungGenerationSizeMb: 24 };
/** Few series this long run at once, so each may start threads of its own. */
const LONG_SERIES = 500_000;

/**
 * Threads that run analyses on one shared backend. Much of a short series' time goes to planning and
 * fitting, which in a single thread would leave the other cores waiting.
 */
export class Analysts {
  private readonly all = new Set<Worker>();
  private idle: Worker[] = [];
  private readonly closing = new AbortController();
  private readonly openingWarnings: Warning[];

  /** `isCrowded`: whether there are series enough to fill the cores. */
  constructor(
    private readonly backend: Backend,
    private readonly isCrowded: boolean,
  ) {
    this.openingWarnings = [...backend.warnings];
    // Each analysis under way listens, and Node would warn of more than ten.
    setMaxListeners(0, this.closing.signal);
  }

  /** Starts a thread if none is idle: the caller limits how many analyses run at once. */
  async analyze(task: Task, wantsSeries: boolean): Promise<Findings> {
    const { backend, closing } = this;
    closing.signal.throwIfAborted();
    const worker = this.idle.pop() ?? this.hire();
    // A browser that crashed during another file says nothing about this one.
    const outdated = backend.warnings.filter((warning) => !this.openingWarnings.includes(warning));
    const { lanes } = backend;
    const threads = this.isCrowded && task.columns[0].length < LONG_SERIES ? 0 : (backend.threads ?? lanes);
    const [main, gpu] = [new MessageChannel(), new MessageChannel()];
    const loans = [lendBackend(async () => backend, main.port1), lendGpu(backend, gpu.port1)];
    try {
      const assignment: Assignment = { task, wantsSeries, lanes, threads, ports: [main.port2, gpu.port2] };
      worker.postMessage(assignment, assignment.ports as unknown as Transferable[]);
      const [answer]: Answer[] = await once(worker, 'message', { signal: closing.signal });
      if ('error' in answer) throw new (answer.isInputError ? InputError : Error)(answer.error);
      const { analysis, columns } = answer;
      // The batch says once why a GPU went unused.
      const news = backend.warnings.filter(
        (warning) => !outdated.includes(warning) && warning.code !== 'gpu-unused',
      );
      const used = analysis.backend.gpuShare ? analysis.backend : { ...backend.info };
      return { analysis: { ...analysis, backend: used, warnings: [...analysis.warnings, ...news] }, columns };
    } finally {
      for (const endLoan of loans) endLoan();
      if (this.all.has(worker)) this.idle.push(worker);
    }
  }

  /** Analyses under way reject. */
  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all([...this.all].map((worker) => worker.terminate()));
  }

  private hire(): Worker {
    const worker = new Worker(new URL(ANALYST_SCRIPT, import.meta.url), { resourceLimits: HEAP_LIMITS });
    const dismiss = (): void => {
      this.all.delete(worker);
      this.idle = this.idle.filter((other) => other !== worker);
    };
    this.all.add(worker.on('error', dismiss).on('exit', dismiss));
    return worker;
  }
}
