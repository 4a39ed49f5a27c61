import type { CurvatureProblem, DelayUnit } from '../contract.ts';
import { differences } from '../differences.ts';
import type { Wasm } from './wasm.ts';

/** As in kernels/curvature.ts: short enough for an f32 sum, and to stay in the first-level cache. */
const BLOCK = 1024;
const DELAYS = 128;

export function loadCurvature(wasm: Wasm, problem: CurvatureProblem): (unit: DelayUnit) => Float64Array {
  const { addCurvatures, memory } = wasm.kernels;
  const loaded = differences(problem, (count) => {
    const address = wasm.allocate(4 * count);
    return new Float32Array(memory.buffer, address, count);
  });
  const [steps, turns] = [loaded.steps.byteOffset, loaded.turns.byteOffset];
  const { length } = loaded.turns;
  return ({ first, end }) => {
    const sums = wasm.copyIn(new Float64Array(end - first));
    for (let t = 0; t < length - first; t += BLOCK) {
      for (let tau = first; tau < end && t < length - tau; tau += DELAYS) {
        const delays = Math.min(DELAYS, end - tau);
        addCurvatures(sums + 8 * (tau - first), steps + 4 * t, turns + 4 * t, length - t, tau, delays);
      }
    }
    return new Float64Array(memory.buffer, sums, end - first).map((sum) => 2 * sum);
  };
}
