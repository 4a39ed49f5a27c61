import type { Warning } from '../errors.ts';

export interface Column {
  /** What the file calls it, the best name first. */
  names: string[];
  /** Not finite where the file has no number. */
  values: Float64Array;
  /** Set if the cells were dates, times of day, or both. The values are then seconds. */
  stamp?: StampKind;
}

export type StampKind = 'date' | 'clock' | 'moment';

/** What every format is read into, before columns are chosen. */
export interface Table {
  columns: Column[];
  /** The time between samples, if the format stores it. */
  dt?: number;
  warnings: Warning[];
  /** Where a value stands in the file, such as "line 12". May be slow. */
  place(row: number, column: number): string;
  /** What the file has in place of a number. */
  flaw?(row: number, column: number): Flaw;
}

export interface Flaw {
  text: string;
  advice?: string;
  /** The row's number of cells, if that is what does not fit the table. */
  cells?: number;
}

export function alongRows(rows: number): Warning {
  return {
    code: 'series-in-rows',
    message:
      `There are fewer rows than values in a row, so each of the ${rows} rows was read as a series, ` +
      'and counts as a column. Use --layout columns if the columns are the series, or --layout wrapped if all is one.',
  };
}
