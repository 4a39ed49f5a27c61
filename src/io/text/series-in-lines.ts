import type { Warning } from '../../errors.ts';
import { checkShape } from '../limits.ts';
import type { ReadOptions } from '../read-options.ts';
import { alongRows, type Column, type Table } from '../table.ts';
import { cellFormats } from './cell-format.ts';
import { isValue, type SampledText } from './delimiter.ts';
import { isSeries, noNumbers, type SampledRows } from './layout.ts';
import { type Line, lineKind, lineNumber, nextLine } from './lines.ts';
import { isMissingMarker } from './numbers.ts';
import { RowStore } from './row-store.ts';
import type { CellFormat, Scanner } from './scanner.ts';
import { readSettings } from './settings.ts';

const SAMPLED_CELLS = 5000;
const PROBED_CELLS = 32;

/** Reads a text in which each line is a series, after a name if any, or one series runs on through all lines. */
export function readSeriesInLines(
  { bytes, start }: SampledText,
  scanner: Scanner,
  { rows }: SampledRows,
  options: ReadOptions,
  warnings: Warning[],
): Table {
  const wrapped = options.layout === 'wrapped';
  const [inferred] = cellFormats([rows.flat().slice(-SAMPLED_CELLS)], options, warnings);
  const format: CellFormat = { ...inferred, role: 'number' };
  const series: { names: string[]; cells: RowStore }[] = [];
  const isData = (cell: string): boolean => isValue(cell) || isMissingMarker(cell);
  const above: Line[] = [];
  let total = 0;

  for (let at = start; at < bytes.length; at = nextLine(bytes, Math.max(at, scanner.at))) {
    scanner.begin(at);
    const kind = lineKind(bytes, at);
    if (series.length === 0 && kind !== 'blank') above.push({ start: at, cells: null });
    if (kind !== 'content') continue;
    const probe = scanner.cells(at, PROBED_CELLS);
    const labelled = !wrapped && probe[0] !== '' && !isData(probe[0]);
    const opens = options.layout
      ? probe.slice(+labelled).every(isData) && probe.some(isData)
      : isSeries(probe);
    if (!opens && (series.length === 0 || (!wrapped && !probe.some(isValue)))) continue;
    scanner.begin(at);
    const names = labelled ? [scanner.text()] : [];
    if (!wrapped || series.length === 0) series.push({ names, cells: new RowStore(1, PROBED_CELLS) });
    total += appendLine(series[series.length - 1].cells, scanner, format);
    checkShape(total / series.length, series.length);
  }
  if (series.length === 0) throw noNumbers(false);
  if (series.length > 1 && !options.layout) warnings.push(alongRows(series.length));

  const offset = (row: number, column: number): number => series[column].cells.starts[row];
  return {
    columns: series.map(
      ({ names, cells }): Column => ({ names, values: cells.columns[0].subarray(0, cells.count) }),
    ),
    step: readSettings(scanner, above.slice(0, -1), format.mark, warnings).step,
    warnings,
    place: (row, column) => `line ${lineNumber(bytes, offset(row, column))}, value ${row + 1}`,
    flaw: (row, column) => ({ text: scanner.cells(offset(row, column), 1)[0] ?? '' }),
  };
}

/** Reads the rest of the line into a store of one column, and returns how many values it had. Delimiters at its end add none. */
function appendLine(store: RowStore, scanner: Scanner, format: CellFormat): number {
  const first = store.count;
  let end = first;
  for (; scanner.more; store.count++) {
    if (store.count === store.starts.length) store.grow();
    const start = scanner.at;
    store.starts[store.count] = start;
    scanner.value(format, store.columns[0], store.count);
    if (scanner.at > start && scanner.bytes[start] !== scanner.delimiter) end = store.count + 1;
  }
  store.count = end;
  return end - first;
}
