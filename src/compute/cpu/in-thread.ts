import type { Backend } from '../backend.ts';
import { loadInThread } from './engine.ts';

/** The kernels in the caller's own thread, for work that is already spread over the cores. It starts no workers. */
export function inThreadBackend(): Backend {
  return {
    info: { name: 'cpu', adapter: null },
    warnings: [],
    lanes: 1,
    threads: 0,
    async load(problem) {
      const loaded = loadInThread(problem);
      return { run: async (unit) => loaded.run(unit), close: () => loaded.release() };
    },
    close: async () => {},
  };
}
