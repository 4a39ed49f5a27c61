import code from '../../../../shaders/pair-diagonals.wgsl?raw';
import { type DiagonalUnit, diagonalPairs, type PairProblem } from '../../contract.ts';
import { type Plan, shaderConstant } from '../kernel.ts';
import { addRows, GROUP, passCount, workgroupsFor } from './histogram.ts';
import { cellCount, pairShader } from './pair-problem.ts';

const SPAN = shaderConstant(code, 'SPAN');

export function diagonalPlan(problem: PairProblem, unit: DiagonalUnit): Plan {
  const { vectors, components, thresholds } = problem;
  const cells = cellCount(problem);
  const count = (first: number, end: number): number => diagonalPairs(vectors, first, end);
  return {
    shader: pairShader('pair-diagonals', code, problem, cells),
    items: unit,
    resultLength: cells,
    mostItems: Infinity,
    count,
    cost: (first, end) => count(first, end) * components.length * passCount(cells),
    batch(first, end) {
      const blocks = Math.ceil((vectors - first) / GROUP);
      const tasks = blocks * Math.ceil((end - first) / SPAN);
      return {
        dispatches: [{ params: [first, end, blocks], workgroups: workgroupsFor(tasks, cells) }],
        outputWords: cells,
        collect: (output, result) => addRows(result, output, thresholds.length + 1, () => count(first, end)),
      };
    },
  };
}
