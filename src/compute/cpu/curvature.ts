import type { CurvatureProblem, DelayUnit } from '../contract.ts';
import type { Wasm } from './wasm.ts';

/** Short enough for an f32 sum, and to stay in the first-level cache for every delay. */
const BLOCK = 2048;

export function loadCurvature(wasm: Wasm, problem: CurvatureProblem): (unit: DelayUnit) => Float64Array {
  const steps = wasm.copyIn(problem.steps);
  const turns = wasm.copyIn(problem.turns);
  const length = problem.turns.length;
  const { curvatureSum } = wasm.kernels;
  return ({ first, end }) => {
    const sums = new Float64Array(end - first);
    for (let t = 0; t < length - first; t += BLOCK) {
      for (let tau = first; tau < end && t < length - tau; tau++) {
        sums[tau - first] += curvatureSum(
          steps + 4 * t,
          turns + 4 * t,
          tau,
          Math.min(BLOCK, length - tau - t),
        );
      }
    }
    return sums;
  };
}
