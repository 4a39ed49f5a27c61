import histogramCode from '../../../../shaders/shared/histogram.wgsl?raw';
import { checkTotal, type Dispatch, type Shader, shaderConstant } from '../kernel.ts';

export const GROUP = shaderConstant(histogramCode, 'GROUP');
const MOST_CELLS = shaderConstant(histogramCode, 'MOST_CELLS');
/** Holds the default scales for M = 7. Each further size would be one more pipeline to compile. */
const FEW_CELLS = 1024;
/** Enough to fill the largest GPUs. Beyond it a workgroup takes several tasks, and empties its histogram once. */
const MOST_WORKGROUPS = 2048;

/** Gives a shader its workgroup histogram, for tables of up to `cells`. */
export function withHistogram({ name, code, constants }: Shader, cells: number): Shader {
  const size = cells <= FEW_CELLS ? FEW_CELLS : MOST_CELLS;
  return { name, code: histogramCode + code, constants: { ...constants, CELLS: size } };
}

/** How often the work is walked to fill a table that exceeds workgroup memory. */
export function passCount(cells: number): number {
  return Math.ceil(cells / MOST_CELLS);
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
