import { type Transferable, Worker } from 'node:worker_threads';
import type { Backend, Session } from '../../compute/backend.ts';
import { lendGpu } from '../../compute/scheduling/lend.ts';
import { InputError, messageOf, type Warning } from '../../errors.ts';
import type { Task } from '../../pipeline/task.ts';
import type { Findings, FromAnalyst, ToAnalyst } from './messages.ts';

/** The build puts analyst.ts beside the command, and this file in a folder below. */
const ANALYST_SCRIPT = '../analyst.js';
/** Left alone, each thread's young generation doubles over a long batch, though its live heap stays the same. */
const HEAP_LIMITS = { maxYoungGenerationSizeMb: 24 };
/** Few series this long run at once, so each may start threads of its own. */
const LONG_SERIES = 500_000;
const STOPPED = 'The analysis was stopped.';

/**
 * Threads that run analyses on one shared backend. Much of a short series' time goes to planning and
 * fitting, which in a single thread would leave the other cores waiting.
 */
export class Analysts {
  private readonly all = new Set<Worker>();
  private idle: Worker[] = [];
  private closed = false;
  private readonly openingWarnings: Warning[];

  /** `isCrowded`: whether there are series enough to fill the cores. */
  constructor(
    private readonly backend: Backend,
    private readonly isCrowded: boolean,
  ) {
    this.openingWarnings = [...backend.warnings];
  }

  /** Starts a thread if none is idle: the caller limits how many analyses run at once. */
  async analyze(task: Task, wantsSeries: boolean): Promise<Findings> {
    if (this.closed) throw new Error(STOPPED);
    const { backend } = this;
    const worker = this.idle.pop() ?? this.hire();
    // A browser that crashed during another file says nothing about this one.
    const outdated = backend.warnings.filter((warning) => !this.openingWarnings.includes(warning));
    const sessions = new Map<number, Promise<Session>>();
    const { info, lanes } = backend;
    const threads = this.isCrowded && task.columns[0].length < LONG_SERIES ? 0 : (backend.threads ?? lanes);
    const { port1, port2: gpu } = new MessageChannel();
    const endLoan = lendGpu(backend, port1);
    try {
      const assignment: ToAnalyst = { kind: 'analyze', task, wantsSeries, info, lanes, threads, gpu };
      worker.postMessage(assignment, [gpu as unknown as Transferable]);
      const { analysis, columns } = await this.serve(worker, sessions);
      // The batch says once why a GPU went unused.
      const news = backend.warnings.filter(
        (warning) => !outdated.includes(warning) && warning.code !== 'gpu-unused',
      );
      const used = analysis.backend.gpuShare ? analysis.backend : { ...backend.info };
      return { analysis: { ...analysis, backend: used, warnings: [...analysis.warnings, ...news] }, columns };
    } finally {
      endLoan();
      for (const session of sessions.values()) closeSession(session);
      if (this.all.has(worker)) this.idle.push(worker);
    }
  }

  /** Analyses under way reject. */
  async close(): Promise<void> {
    this.closed = true;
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

  /** Passes a worker's units to the backend until it has a result. */
  private serve(worker: Worker, sessions: Map<number, Promise<Session>>): Promise<Findings> {
    const { backend } = this;
    return new Promise((resolve, reject) => {
      const stopListening = (): unknown => worker.off('message', hear).off('error', fail).off('exit', exit);
      const exit = (): void => fail(new Error(STOPPED));

      function fail(error: Error): void {
        stopListening();
        reject(error);
      }

      function hear(message: FromAnalyst): void {
        switch (message.kind) {
          case 'load': {
            const session = backend.load(message.problem);
            // A failed load is reported by the session's first unit.
            session.catch(() => {});
            sessions.set(message.session, session);
            break;
          }
          case 'run':
            void runUnit(worker, sessions.get(message.session), message);
            break;
          case 'close':
            closeSession(sessions.get(message.session));
            sessions.delete(message.session);
            break;
          case 'result':
            stopListening();
            resolve(message.result);
            break;
          case 'failed':
            fail(message.isInputError ? new InputError(message.message) : new Error(message.message));
        }
      }

      worker.on('message', hear).on('error', fail).on('exit', exit);
    });
  }
}

async function runUnit(
  worker: Worker,
  session: Promise<Session> | undefined,
  { call, unit }: Extract<FromAnalyst, { kind: 'run' }>,
): Promise<void> {
  try {
    if (!session) throw new Error('The work was abandoned.');
    post(worker, { kind: 'partial', call, partial: await (await session).run(unit) });
  } catch (error) {
    post(worker, { kind: 'unit-failed', call, message: messageOf(error) });
  }
}

function closeSession(session: Promise<Session> | undefined): void {
  session?.then((loaded) => loaded.close()).catch(() => {});
}

function post(worker: Worker, message: ToAnalyst): void {
  worker.postMessage(message);
}
