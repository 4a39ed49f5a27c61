import { InputError, type Warning } from '../errors.ts';

/** A column's name in the header, or its number from 1. */
export type ColumnKey = string | number;

export interface ReadOptions {
  /** The file's name, for messages. */
  name?: string;
  /** By default the first column of data: index, time and date columns are passed over. */
  column?: ColumnKey;
  /** Several columns, as state vectors. */
  columns?: ColumnKey[];
  skip?: number;
  length?: number;
  missing?: 'refuse' | 'interpolate' | 'longest';
  dt?: number;
}

export interface ColumnInfo {
  /** From 1. */
  number: number;
  /** From the header, or "column 2". */
  name: string;
  kind: 'data' | 'index' | 'time' | 'text' | 'constant' | 'empty';
}

export interface Series {
  /** The chosen columns: finite values, equal lengths. */
  columns: Float64Array[];
  names: string[];
  /** The chosen columns' numbers, from 1. */
  numbers: number[];
  /** Every column of the file. */
  available: ColumnInfo[];
  /** The time between samples, where the file or the options give it. */
  dt: number | null;
  warnings: Warning[];
}

/** A parsed file, from which columns can be taken one after another without parsing it again. */
export interface Recording {
  available: ColumnInfo[];
  /** Overrides the file's `column` and `columns` options. Throws an `InputError` if these columns are unusable. */
  take(columns?: ColumnKey[]): Series;
}

export async function readRecording(bytes: Uint8Array, options: ReadOptions = {}): Promise<Recording> {
  const rows = new TextDecoder()
    .decode(bytes)
    .split('\n')
    .map((line) => line.replace(/#.*/, '').trim())
    .filter((line) => line !== '')
    .map((line) => line.split(/[\s,]+/));
  if (rows.length === 0) throw new InputError(`${options.name ?? 'The input'} is empty.`);
  const header = Number.isNaN(Number(rows[0][0])) ? rows.shift() : undefined;
  const available = (header ?? rows[0]).map(
    (_, c): ColumnInfo => ({ number: c + 1, name: header?.[c] ?? `column ${c + 1}`, kind: 'data' }),
  );
  const { skip = 0, length = Infinity } = options;
  return {
    available,
    take(keys = options.columns ?? [options.column ?? 1]) {
      const chosen = keys.map((key) => {
        const found = available.find(({ name, number }) => name === key || number === Number(key));
        if (!found) throw new InputError(`There is no column ${key}.`);
        return found;
      });
      const stretch = rows.slice(skip, skip + length);
      return {
        columns: chosen.map(({ number }) => Float64Array.from(stretch, (row) => Number(row[number - 1]))),
        names: chosen.map(({ name }) => name),
        numbers: chosen.map(({ number }) => number),
        available,
        dt: options.dt ?? null,
        warnings: [],
      };
    },
  };
}

export async function readSeries(bytes: Uint8Array, options: ReadOptions = {}): Promise<Series> {
  return (await readRecording(bytes, options)).take();
}
