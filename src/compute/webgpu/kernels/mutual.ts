import code from '../../../../shaders/mutual.wgsl?raw';
import type { DelayUnit, MutualProblem } from '../../contract.ts';
import { type Batch, type Kernel, MOST_OUTPUT_WORDS, shaderConstant } from '../kernel.ts';
import { addRows, passCount, withHistogram, workgroupsFor } from './histogram.ts';

const BLOCK = shaderConstant(code, 'BLOCK');
const MOST_DELAYS = shaderConstant(code, 'MOST_DELAYS');

export function mutualKernel({ symbols, bins }: MutualProblem): Kernel<DelayUnit> {
  const points = symbols.length;
  const cells = bins * bins;
  const blocks = Math.ceil(points / BLOCK);

  function batch(first: number, end: number, offset: number): Batch {
    const outputWords = (end - first) * cells;
    return {
      dispatches: [{ params: [first, end, points, bins], workgroups: workgroupsFor(blocks, outputWords) }],
      outputWords,
      collect: (output, result) =>
        addRows(result.subarray(offset * cells), output, cells, (row) => Math.max(0, points - first - row)),
    };
  }

  return {
    units: ['delays'],
    inputs: [[symbols]],
    plan: (unit) => ({
      shader: withHistogram({ name: 'mutual', code }, MOST_OUTPUT_WORDS),
      items: unit,
      resultLength: (unit.end - unit.first) * cells,
      mostItems: Math.min(MOST_DELAYS, Math.floor(MOST_OUTPUT_WORDS / cells)),
      count: () => points,
      cost: (first, end) => (end - first) * blocks * BLOCK * passCount(cells),
      batch: (first, end) => batch(first, end, first - unit.first),
    }),
  };
}
