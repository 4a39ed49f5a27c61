import type { Backend } from '../contract.ts';
import { referenceResult } from '../reference.ts';

export function cpuBackend(_threads?: number): Backend {
  return {
    info: { name: 'cpu', adapter: null },
    warnings: [],
    lanes: 1,
    load: async (problem) => ({ run: async (unit) => referenceResult(problem, unit), close() {} }),
    async close() {},
  };
}
