// The script of a pool worker, in Node and in browsers.
import { workerPort } from '../../platform/worker-port.ts';
import type { Problem, Unit } from '../contract.ts';
import { Engine, type Loaded } from './engine.ts';

/** The problem comes with a session's first unit for this worker. A request without a unit ends the session. */
export interface Request {
  session: number;
  problem?: Problem;
  unit?: Unit;
  /** Holds the request's long arrays, and goes back with the reply. */
  parcel?: ArrayBuffer;
}

export type Reply = Pick<Request, 'parcel'> & ({ result: Float64Array } | { error: string });

const port = workerPort<Request, Reply>();
const engine = new Engine();
const sessions = new Map<number, Loaded>();

function serve({ session, problem, unit, parcel }: Request): void {
  if (problem) sessions.set(session, engine.load(problem));
  const loaded = sessions.get(session);
  if (!unit) {
    loaded?.release();
    sessions.delete(session);
  } else if (loaded) {
    port.postMessage({ result: loaded.run(unit), parcel }, parcel && [parcel]);
  } else {
    throw new Error('The problem could not be loaded.');
  }
}

port.onmessage = ({ data }) => {
  try {
    serve(data);
  } catch (error) {
    port.postMessage({ error: String(error) });
  }
};
