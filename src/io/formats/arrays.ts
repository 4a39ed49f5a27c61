import type { Warning } from '../../errors.ts';
import { checkShape } from '../limits.ts';
import { listed, quote } from '../quote.ts';
import type { ReadOptions } from '../read-options.ts';
import { alongRows, type Column, type StatedStep, sampleNumber, type Table } from '../table.ts';
import { Unreadable } from '../unreadable.ts';
import { stepBeside } from './array-step.ts';

/** An array of real numbers, as NumPy, MATLAB and JSON store them. */
export interface NumericArray {
  /** Empty if the file holds nothing else. */
  name: string;
  shape: number[];
  columnMajor: boolean;
  /** The element at a position in storage. */
  at(index: number): number;
  unit?: string;
  step?: StatedStep;
}

/** An array that holds no series, and why: "is complex". */
export interface OtherArray {
  name: string;
  fault: string;
}

export type StoredArray = NumericArray | OtherArray;

export const COMPLEX = 'is complex: save its real part or its modulus';
export const MATLAB_FAULTS = {
  sparse: 'is sparse: save full(x)',
  object: 'is an object, such as a table: save its numbers, or use writetable',
  large: 'is a large or deeply nested cell or struct: save the series as a plain array',
};
/** A larger cell or struct array is a table of records, not a few series. */
export const MOST_MEMBERS = 4096;

/** One table of the chosen variable, or of all that have the longest series, such as t, x and y. `checkValues` may refuse their number before any is read. */
export function tableOfArrays(
  arrays: StoredArray[],
  options: ReadOptions,
  checkValues?: (count: number) => void,
): Table {
  const { variable } = options;
  const all = arrays.map(checked);
  const isExact = all.some(({ name }) => name === variable);
  // The name of a struct or a table of records stands for its fields.
  const isWanted = ({ name }: { name: string }): boolean =>
    variable === undefined ||
    name === variable ||
    (!isExact && /^[./]/.test(name.slice(variable.length)) && name.startsWith(variable));
  const wanted = all.filter(isWanted);
  if (wanted.length === 0 && variable !== undefined) {
    throw new Unreadable(`there is no variable ${quote(variable)}. There are: ${namesOf(all) || 'none'}.`);
  }
  const numeric = all.filter((array) => 'at' in array).map((array) => oriented(array, options));
  const usable = numeric.filter(isWanted);
  if (usable.length === 0) {
    const faults = wanted.map((array) => `${array.name ? quote(array.name) : 'the array'} ${faultOf(array)}`);
    throw new Unreadable(`it holds no series of real numbers${faults.length ? `: ${listed(faults)}` : ''}.`);
  }
  const samples = usable.reduce((most, array) => Math.max(most, array.samples), 0);
  const taken = usable.filter((array) => array.samples === samples);
  const width = taken.reduce((sum, { series }) => sum + series, 0);
  checkShape(samples, width);
  checkValues?.(samples * width);

  const warnings: Warning[] = taken.flatMap(({ guessed, series }) => (guessed ? [alongRows(series)] : []));
  const others = usable.filter((array) => array.samples < samples && array.samples > 1);
  if (others.length > 0) {
    warnings.push({
      code: 'variable-chosen',
      message: `Took the longest, ${namesOf(taken)}, and not ${namesOf(others)}. Use \`variable\` for another.`,
    });
  }
  const unread = wanted.filter((array) => faultOf(array).startsWith('is compressed'));
  if (unread.length > 0) {
    warnings.push({
      code: 'variable-chosen',
      message: `Left out ${namesOf(unread)}, which ${faultOf(unread[0])}.`,
    });
  }
  const left = numeric.filter((array) => !taken.includes(array));
  const steps = taken.map((array) => array.step ?? stepBeside(array, left));
  // A step that all columns share can be checked against a column of times.
  const isShared = steps.every((step) => step?.dt === steps[0]?.dt);
  const columns = taken.flatMap((array, a) => columnsOf({ ...array, step: isShared ? undefined : steps[a] }));
  return { columns, step: isShared ? steps[0] : undefined, warnings, place: sampleNumber };
}

interface OrientedArray extends Pick<NumericArray, 'name' | 'unit' | 'step'> {
  samples: number;
  series: number;
  at(sample: number, series?: number): number;
  guessed: boolean;
}

function checked(array: StoredArray): StoredArray {
  if (!('at' in array)) return array;
  const { name, shape } = array;
  if (shape.includes(0)) return { name, fault: 'is empty' };
  if (shape.length <= 2) return array;
  const squeezed = shape.filter((size) => size > 1);
  if (squeezed.length <= 2) return { ...array, shape: squeezed };
  return { name, fault: `has the shape ${shape.join(' × ')}: save a slice with one or two dimensions` };
}

function oriented({ shape, columnMajor, ...array }: NumericArray, { layout }: ReadOptions): OrientedArray {
  const { at } = array;
  const [rows = 1, columns = 1] = shape;
  const [down, across] = columnMajor ? [1, rows] : [columns, 1];
  const isVector = rows === 1 || columns === 1;
  const cell = (row: number, column: number): number => at(row * down + column * across);
  if (layout === 'wrapped') {
    const flat = (t: number): number => cell(Math.floor(t / columns), t % columns);
    return { ...array, at: flat, samples: rows * columns, series: 1, guessed: false };
  }
  const inRows = layout && !isVector ? layout === 'rows' : columns > rows;
  const guessed = inRows && !isVector && !layout;
  return inRows
    ? { ...array, at: (t, s = 0) => cell(s, t), samples: columns, series: rows, guessed }
    : { ...array, at: (t, s = 0) => cell(t, s), samples: rows, series: columns, guessed };
}

function columnsOf({ name, at, samples, series, unit, step }: OrientedArray): Column[] {
  return Array.from({ length: series }, (_, s) => {
    const values = new Float64Array(samples);
    for (let t = 0; t < samples; t++) values[t] = at(t, s);
    return { names: name === '' ? [] : [series > 1 ? `${name}:${s + 1}` : name], values, unit, step };
  });
}

function faultOf(array: StoredArray): string {
  return 'fault' in array ? array.fault : '';
}

function namesOf(arrays: { name: string }[]): string {
  return listed(arrays.filter(({ name }) => name !== '').map(({ name }) => quote(name)));
}
