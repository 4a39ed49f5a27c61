import code from '../../../../shaders/pair-windows.wgsl?raw';
import {
  type DiagonalUnit,
  diagonalPairs,
  MAX_DIMENSIONS,
  type PairProblem,
  windowDelay,
} from '../../contract.ts';
import { type Dispatch, type Plan, shaderConstant } from '../kernel.ts';
import { addRows, GROUP, passCount, workgroupsFor } from './histogram.ts';
import { cellCount, pairShader } from './pair-problem.ts';

const SEGMENT = shaderConstant(code, 'SEGMENT');
/** Each is a shader to compile, so M is rounded up to one of them. */
const REACHES = [4, 7, 10, 14, 20, 32, MAX_DIMENSIONS];
/** A joint table takes all the workgroup memory that the shader's list of rows leaves. That list ends at this reach. */
const JOINT = { cells: 4096 - GROUP, mostReach: 7 };

/** The shader's constants, and the shape of its table. */
interface Layout {
  fields: number;
  reach: number;
  joint: boolean;
  rowCells: number;
  cells: number;
}

/** Null unless the problem is delay vectors under the maximum norm, on diagonals long enough to gain. */
export function windowPlan(problem: PairProblem, unit: DiagonalUnit): Plan | null {
  const { vectors, components, thresholds } = problem;
  const dimensions = components.length;
  const tau = windowDelay(problem);
  if (tau === null) return null;
  const span = (dimensions - 1) * tau;
  // A diagonal costs two spans more than its length.
  if (vectors - (unit.first + unit.end - 1) / 2 < span) return null;

  const bins = thresholds.length + 1;
  const layout = layoutOf(dimensions, bins);
  const { fields, reach, joint, cells } = layout;
  const passes = joint ? 1 : passCount(cells);
  const count = (first: number, end: number): number => diagonalPairs(vectors, first, end);
  const columns = (extent: number): number => tau * Math.ceil(extent / tau / SEGMENT);

  const dispatch = (first: number, end: number, extent: number, weight: 1 | -1): Dispatch => {
    const words = Math.ceil((end - first) / fields);
    const tasks = words * columns(extent);
    // A task is long enough for one to repay the emptying of the histogram.
    const [workgroups] = workgroupsFor(Math.ceil(tasks / GROUP), cells, 1);
    return { params: [first, end, tau, extent, weight, words, tasks], workgroups: [workgroups, passes] };
  };

  const constants = `const FIELDS = ${fields}u;\nconst REACH = ${reach}u;\nconst JOINT = ${joint};\n`;
  return {
    shader: pairShader('pair-windows', constants + code, problem, cells, joint ? JOINT.cells : undefined),
    items: unit,
    resultLength: cellCount(problem),
    // Tasks are numbered in 32 bits.
    mostItems: Math.floor(2 ** 31 / columns(vectors + span)),
    count,
    cost(first, end) {
      const diagonals = fields * Math.ceil((end - first) / fields);
      return diagonals * (count(first, end) / (end - first) + 2 * span) * reach * passes;
    },
    batch: (first, end) => ({
      dispatches: [
        dispatch(first, end, vectors + span - first, 1),
        // Windows shorter than M also fit after the last vector. They are no pairs, and are taken off.
        ...(span > 0 ? [dispatch(first, end, span, -1)] : []),
      ],
      outputWords: cells,
      collect: (output, result) =>
        addRows(result, windowCounts(output, layout, dimensions), bins, () => count(first, end)),
    }),
  };
}

function layoutOf(dimensions: number, bins: number): Layout {
  const reach = REACHES.find((each) => each >= dimensions) ?? dimensions;
  const rowCells = bins + 1;
  // A field holds a bin below a spare bit, or two reaches.
  const fits = (width: number): boolean => rowCells <= 2 ** (width - 1) && reach <= 2 ** (width / 2);
  const fields = [4, 3].find((count) => fits(Math.floor(32 / count))) ?? 2;
  const jointCells = ((reach * (reach + 1)) / 2) * rowCells;
  const joint = fields > 2 && reach <= JOINT.mostReach && jointCells <= JOINT.cells;
  return { fields, reach, joint, rowCells, cells: joint ? jointCells : reach * rowCells };
}

/** The histograms [m − 1][bin] from the shader's table. Terms may be negative, so they are summed modulo 2³², as there. */
function windowCounts(
  table: Uint32Array,
  { reach, joint, rowCells }: Layout,
  dimensions: number,
): Uint32Array {
  const bins = rowCells - 1;
  const counts = new Uint32Array(dimensions * bins);
  let row = 0;
  function addRow(windows: (m: number) => number): void {
    for (let m = 1; m <= dimensions; m++) {
      const factor = windows(m);
      for (let bin = 0; bin < bins; bin++)
        counts[(m - 1) * bins + bin] += factor * table[row * rowCells + bin];
    }
    row++;
  }
  for (let l = 1; l <= reach; l++) {
    if (!joint) addRow((m) => Math.min(m, l));
    for (let r = 1; joint && r <= l; r++) addRow((m) => Math.min(m, l) + Math.min(m, r) - Math.min(m, l + r));
  }
  return counts;
}
