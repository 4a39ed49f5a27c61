import type { Warning } from '../../errors.ts';
import { MAX_COLUMNS, MAX_LINE_BYTES } from '../limits.ts';
import type { ReadOptions } from '../read-options.ts';
import { Unreadable } from '../unreadable.ts';
import { cellFormats } from './cell-format.ts';
import { isValue, type SampledText } from './delimiter.ts';
import { lineTooLong, nextLine } from './lines.ts';
import { isMissingMarker, isNumber } from './numbers.ts';
import type { CellFormat, Scanner } from './scanner.ts';

/** The shape of a text's rows of data. */
export interface Layout {
  /** One for each cell of a usual row. */
  formats: CellFormat[];
  /** A row with fewer cells lacks a value. Cells of text at its end may be left off. */
  leastCells: number;
  bytesPerRow: number;
}

/** Fewer values than this on a line are no series, however few the lines. */
const SHORTEST_SERIES = 16;

/** The sampled lines that hold values, cut into cells. */
export interface SampledRows {
  rows: string[][];
  starts: number[];
}

export function sampleRows({ bytes, sample }: SampledText, scanner: Scanner): SampledRows {
  const all = sample.map((start) => ({ start, cells: scanner.cells(start, MAX_COLUMNS + 1) }));
  const kept = all.filter(({ cells }) => cells.some((cell) => isValue(cell) || isMissingMarker(cell)));
  if (kept.length === 0) {
    const long = sample.find((start) => nextLine(bytes, start) - start > MAX_LINE_BYTES);
    throw long === undefined ? noNumbers(sample.length === 0) : lineTooLong(bytes, long);
  }
  // Where some lines are mostly values, the others are titles and settings.
  const dense = kept.filter(({ cells }) => 2 * cells.filter(isValue).length > cells.filter(Boolean).length);
  const chosen = 4 * dense.length >= kept.length || dense.some(({ cells }) => isSeries(cells)) ? dense : kept;
  return { rows: chosen.map(({ cells }) => cells), starts: chosen.map(({ start }) => start) };
}

export function noNumbers(empty: boolean): Unreadable {
  return new Unreadable(
    empty
      ? 'it is empty: there are no rows of data.'
      : 'no numbers were found. Expected rows of numbers without units, separated by spaces, tabs, commas or semicolons.',
  );
}

export function isSeries(cells: string[]): boolean {
  return cells.length >= SHORTEST_SERIES && 2 * cells.filter(isNumber).length > cells.length;
}

/** Whether the series run along the lines, of which there are then fewer than values on one. */
export function runsAlongLines({ bytes }: SampledText, { rows, starts }: SampledRows): boolean {
  const widest = rows.reduce((best, cells, i) => (cells.length > rows[best].length ? i : best), 0);
  const lineBytes = nextLine(bytes, starts[widest]) - starts[widest];
  const lines = Math.max(rows.length, (bytes.length - starts[0]) / lineBytes);
  return isSeries(rows[widest]) && lines < rows[widest].length;
}

export function findLayout(
  { bytes }: SampledText,
  { rows, starts }: SampledRows,
  options: ReadOptions,
  warnings: Warning[],
): Layout {
  const width = commonest(rows.map((cells) => cells.length));
  const usual = rows.filter((cells) => cells.length === width);
  const columns = Array.from({ length: width }, (_, c) => usual.map((cells) => cells[c]));
  const formats = cellFormats(columns, options, warnings);
  const lineBytes = starts.reduce((sum, start) => sum + nextLine(bytes, start) - start, 0);
  return {
    formats,
    leastCells: formats.findLastIndex(({ role }) => role !== 'text') + 1 || width,
    bytesPerRow: lineBytes / starts.length,
  };
}

/** The larger wins a tie. */
function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, aCount], [b, bCount]) => bCount - aCount || b - a)[0][0];
}
