import type { DiagonalUnit, PairProblem, SlabUnit } from '../../contract.ts';
import { createWasm, type Wasm } from '../../cpu/wasm.ts';
import type { Kernel } from '../kernel.ts';
import { diagonalPlan } from './pair-diagonals.ts';
import { pairInputs } from './pair-problem.ts';
import { tilePlan } from './pair-tiles.ts';
import { windowPlan } from './pair-windows.ts';

export function pairKernel(problem: PairProblem): Kernel<DiagonalUnit | SlabUnit> {
  let sorter: Wasm | undefined;
  return {
    units: ['diagonals', 'slabs'],
    inputs: pairInputs(problem),
    plan(unit) {
      if (unit.kind === 'diagonals') return windowPlan(problem, unit) ?? diagonalPlan(problem, unit);
      sorter ??= createWasm();
      return tilePlan(problem, unit, sorter);
    },
  };
}
