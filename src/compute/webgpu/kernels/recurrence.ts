import code from '../../../../shaders/recurrence-lines.wgsl?raw';
import { type LineUnit, lineCells, type RecurrenceProblem } from '../../contract.ts';
import { euclideanLimit } from '../../euclidean-limit.ts';
import { componentStarts, rankSamples } from '../../ranks.ts';
import { checkTotal, type Input, type Kernel, type Plan, shaderConstant } from '../kernel.ts';

const LINES = shaderConstant(code, 'LINES');
const MOST_WORKGROUPS = 65_535;
const VERTICAL_TOTALS = 4;
/** The scaled ε is below 2, so it fits 31 bits with room to spare. */
const FIXED_ONE = 2 ** 29;

export function recurrenceKernel(problem: RecurrenceProblem): Kernel<LineUnit> {
  const isEuclidean = problem.norm === 'euclidean' && problem.across.length > 1;
  const shader = { name: 'recurrence-lines', code, constants: { EUCLIDEAN: Number(isEuclidean) } };
  return {
    units: ['diagonal-lines', 'vertical-lines'],
    inputs: inputsOf(problem, isEuclidean),
    plan: (unit) => ({ shader, ...linePlan(problem.vectors, unit) }),
  };
}

function linePlan(vectors: number, unit: LineUnit): Omit<Plan, 'shader'> {
  const cells = (first: number, end: number): number => lineCells(vectors, { ...unit, first, end });
  const slope = Number(unit.kind === 'diagonal-lines');
  return {
    items: unit,
    resultLength: unit.kind === 'diagonal-lines' ? vectors + 1 : VERTICAL_TOTALS,
    mostItems: LINES * MOST_WORKGROUPS,
    count: cells,
    cost: cells,
    batch: (first, end) => ({
      dispatches: [{ params: [first, end, slope], workgroups: [Math.ceil((end - first) / LINES), 1] }],
      outputWords: vectors + 1,
      collect(output, result) {
        let total = output[0];
        for (let length = 1; length <= vectors; length++) {
          if (output[length] === 0) continue;
          total += length * output[length];
          if (unit.kind === 'diagonal-lines') result[length] += output[length];
          else addVertical(result, length, output[length], unit.shortest);
        }
        checkTotal(total, cells(first, end));
      },
    }),
  };
}

function addVertical(totals: Float64Array, length: number, runs: number, shortest: number): void {
  const lines = length >= shortest ? runs : 0;
  totals[0] += runs * length;
  totals[1] += lines;
  totals[2] += lines * length;
  totals[3] = Math.max(totals[3], length);
}

/** The buffers `samples` and `problem`. */
function inputsOf(problem: RecurrenceProblem, isEuclidean: boolean): Input[] {
  const { columns, across, vectors, theiler, eps } = problem;
  const header = Int32Array.of(vectors, theiler, across.length, columns.length * columns[0].length);
  const starts = Uint32Array.from(componentStarts(problem));
  const { rank, low, high } = rankSamples(columns, eps);
  const { scale, limit } = euclideanLimit(eps);
  const fixedPoint = (column: Float64Array): Int32Array =>
    new Int32Array(column.map((value) => Math.round(value * scale * FIXED_ONE)));
  // The second float pads the header to the alignment of `starts`.
  return [
    [rank, low, high, ...(isEuclidean ? columns.map(fixedPoint) : [])],
    [header, Float32Array.of(limit * FIXED_ONE ** 2, 0), starts],
  ];
}
