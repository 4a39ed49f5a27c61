// A thread that analyses one series at a time. It plans and fits; its units go to the batch's one backend.
import { parentPort } from 'node:worker_threads';
import type { Session } from '../../compute/backend.ts';
import type { Problem } from '../../compute/contract.ts';
import { withLentGpu } from '../../compute/scheduling/lend.ts';
import { InputError, messageOf } from '../../errors.ts';
import type { Channel } from '../../measures/context.ts';
import { runTask } from '../../pipeline/analyze.ts';
import { seriesOf } from '../../pipeline/prepare.ts';
import type { Assignment, FromAnalyst, ToAnalyst } from './messages.ts';

const calls = new Map<number, { resolve(partial: Float64Array): void; reject(error: Error): void }>();
let lastNumber = 0;

function send(message: FromAnalyst): void {
  parentPort?.postMessage(message);
}

async function load(problem: Problem): Promise<Session> {
  const session = ++lastNumber;
  send({ kind: 'load', session, problem });
  return {
    run: (unit) =>
      new Promise((resolve, reject) => {
        const call = ++lastNumber;
        calls.set(call, { resolve, reject });
        send({ kind: 'run', session, call, unit });
      }),
    close: () => send({ kind: 'close', session }),
  };
}

async function analyze({ task, wantsSeries, info, lanes, threads, gpu }: Assignment): Promise<void> {
  const backend = withLentGpu({ info, lanes, threads, warnings: [], load, close: async () => {} }, gpu);
  let columns: Float64Array[] | undefined;
  const onPrepared = (channels: Channel[]): void => {
    if (wantsSeries) columns = seriesOf(channels);
  };
  try {
    const analysis = await runTask({ backend }, task, { onPrepared });
    send({ kind: 'result', result: { analysis, columns } });
  } catch (error) {
    const message = messageOf(error);
    send({ kind: 'failed', message, isInputError: error instanceof InputError });
  } finally {
    await backend.close();
  }
}

parentPort?.on('message', (message: ToAnalyst) => {
  if (message.kind === 'analyze') return analyze(message);
  const call = calls.get(message.call);
  calls.delete(message.call);
  if (message.kind === 'partial') call?.resolve(message.partial);
  else call?.reject(new Error(message.message));
});
