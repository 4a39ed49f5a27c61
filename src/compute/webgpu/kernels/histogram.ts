import histogramCode from '../../../../shaders/shared/histogram.wgsl?raw';
import { checkTotal, type Dispatch, shaderConstant } from '../kernel.ts';

export { histogramCode };
export const GROUP = shaderConstant(histogramCode, 'GROUP');
const CELLS = shaderConstant(histogramCode, 'CELLS');
/** Enough to fill the largest GPUs. Beyond it a workgroup takes several tasks, and empties its histogram once. */
const MOST_WORKGROUPS = 2048;

/** How often the work is walked to fill a table that exceeds workgroup memory. */
export function passCount(cells: number): number {
  return Math.ceil(cells / CELLS);
}

export function workgroupsFor(tasks: number, cells: number): Dispatch['workgroups'] {
  const passes = passCount(cells);
  return [Math.min(tasks, Math.ceil(MOST_WORKGROUPS / passes)), passes];
}

/** Adds a table to `result`, checking that each of its rows holds all that it should. */
export function addRows(
  result: Float64Array,
  table: Uint32Array,
  width: number,
  expected: (row: number) => number,
): void {
  for (let row = 0; row < table.length / width; row++) {
    let total = 0;
    for (let cell = row * width; cell < (row + 1) * width; cell++) {
      total += table[cell];
      result[cell] += table[cell];
    }
    checkTotal(total, expected(row));
  }
}
