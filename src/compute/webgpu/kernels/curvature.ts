import code from '../../../../shaders/curvature.wgsl?raw';
import type { CurvatureProblem, DelayUnit } from '../../contract.ts';
import { differences } from '../../differences.ts';
import { type Batch, checkTotal, type Kernel, MOST_OUTPUT_WORDS, shaderConstant } from '../kernel.ts';

const DELAYS = shaderConstant(code, 'DELAYS');
const BLOCK = shaderConstant(code, 'BLOCK');
/** WebGPU's default limit. */
const MOST_WORKGROUPS_A_SIDE = 65_535;

export function curvatureKernel(problem: CurvatureProblem): Kernel<DelayUnit> {
  const { steps, turns } = differences(problem);
  const triples = turns.length;
  const blocks = Math.max(1, Math.ceil(triples / BLOCK));

  function batch(first: number, end: number, offset: number): Batch {
    const groups = Math.ceil((end - first) / DELAYS);
    return {
      dispatches: [{ params: [first, end, triples], workgroups: [blocks, groups] }],
      outputWords: 1 + groups * blocks * DELAYS,
      collect(output, result) {
        const sums = new Float32Array(output.buffer, output.byteOffset + 4);
        let expected = 0;
        for (let index = 0; index < end - first; index++) {
          const start = Math.floor(index / DELAYS) * blocks * DELAYS + (index % DELAYS);
          let sum = 0;
          for (let block = 0; block < blocks; block++) sum += sums[start + block * DELAYS];
          if (!Number.isFinite(sum)) throw new Error(`a sum of curvatures came back as ${sum}`);
          result[offset + index] = sum;
          expected += Math.max(0, triples - first - index);
        }
        checkTotal(output[0], expected);
      },
    };
  }

  return {
    units: ['delays'],
    inputs: [[steps], [turns]],
    plan: (unit) => ({
      shader: { name: 'curvature', code },
      items: unit,
      resultLength: unit.end - unit.first,
      mostItems: Math.min(Math.floor(MOST_OUTPUT_WORDS / blocks), MOST_WORKGROUPS_A_SIDE * DELAYS),
      count: (first, end) => (end - first) * triples,
      cost: (first, end) => Math.ceil((end - first) / DELAYS) * DELAYS * blocks * BLOCK,
      batch: (first, end) => batch(first, end, first - unit.first),
    }),
  };
}
