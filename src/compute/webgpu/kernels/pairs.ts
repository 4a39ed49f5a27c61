import type { PairProblem } from '../../contract.ts';
import { createWasm, type Wasm } from '../../cpu/wasm.ts';
import { type Kernel, wrongUnit } from '../kernel.ts';
import { diagonalPlan } from './pair-diagonals.ts';
import { pairInputs } from './pair-problem.ts';
import { tilePlan } from './pair-tiles.ts';
import { windowPlan } from './pair-windows.ts';

export function pairKernel(problem: PairProblem): Kernel {
  let sorter: Wasm | undefined;
  return {
    inputs: pairInputs(problem),
    plan(unit) {
      if (unit.kind === 'slabs') {
        sorter ??= createWasm();
        return tilePlan(problem, unit, sorter);
      }
      if (unit.kind !== 'diagonals') throw wrongUnit(unit);
      return windowPlan(problem, unit) ?? diagonalPlan(problem, unit);
    },
  };
}
