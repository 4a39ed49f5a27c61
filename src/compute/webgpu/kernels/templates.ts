import code from '../../../../shaders/template-matches.wgsl?raw';
import type { MatchUnit, TemplateProblem } from '../../contract.ts';
import { rankSamples } from '../../ranks.ts';
import { type Batch, checkTotal, type Kernel, MOST_OUTPUT_WORDS, shaderConstant } from '../kernel.ts';

const GROUP = shaderConstant(code, 'GROUP');
const COUNTS = 3;

export function templateKernel({ series, length, lag, radius }: TemplateProblem): Kernel<MatchUnit> {
  const points = series.length;
  const { order, rank, low, high } = rankSamples([series], radius);
  const candidates = (place: number): number => high[order[place]] - low[order[place]];
  const candidatesBefore = new Float64Array(points + 1);
  for (let place = 0; place < points; place++) {
    candidatesBefore[place + 1] = candidatesBefore[place] + candidates(place);
  }

  function batch(first: number, end: number, offset: number): Batch {
    return {
      dispatches: [{ params: [first, end, points, lag], workgroups: [Math.ceil((end - first) / GROUP), 1] }],
      outputWords: COUNTS * (end - first),
      collect(output, result) {
        for (let i = 0; i < end - first; i++) {
          checkTotal(output[COUNTS * i], candidates(first + i));
          result[2 * (offset + i)] = output[COUNTS * i + 1];
          result[2 * (offset + i) + 1] = output[COUNTS * i + 2];
        }
      },
    };
  }

  return {
    units: ['matches'],
    inputs: [[rank, low, high], [order]],
    plan: (unit) => ({
      shader: { name: 'template-matches', code: `const LENGTH = ${length}u;\n${code}` },
      items: unit,
      resultLength: 2 * (unit.end - unit.first),
      mostItems: Math.floor(MOST_OUTPUT_WORDS / COUNTS),
      count: () => points,
      cost: (first, end) => (candidatesBefore[end] - candidatesBefore[first]) * (length + 1),
      batch: (first, end) => batch(first, end, first - unit.first),
    }),
  };
}
