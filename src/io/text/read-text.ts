import { counted } from '../../description.ts';
import type { Warning } from '../../errors.ts';
import { extent } from '../../numerics/extent.ts';
import { MAX_COLUMNS } from '../limits.ts';
import type { TextOptions } from '../read-options.ts';
import type { Column, Flaw, Table } from '../table.ts';
import { Unreadable } from '../unreadable.ts';
import { findDelimiter, type SampledText } from './delimiter.ts';
import { asciiCompatible } from './encoding.ts';
import { countDataRows } from './ending.ts';
import { lateHeader } from './late-header.ts';
import { findLayout, type Layout, runsAlongLines, sampleRows } from './layout.ts';
import { lineNumber, nextLine, sampleLines } from './lines.ts';
import { columnNames } from './names.ts';
import { isMissingMarker, isNumber } from './numbers.ts';
import { findPreamble } from './preamble.ts';
import { fitsLayout, type Rows, readRows } from './rows.ts';
import { Scanner } from './scanner.ts';
import { readSeriesInLines } from './series-in-lines.ts';
import { refuseSplitNumbers } from './split-numbers.ts';

/** The first of fewer values may equal their count by chance. */
const FEWEST_COUNTED = 50;

export function readText(file: Uint8Array, options: TextOptions): Table {
  const { bytes, ended } = asciiCompatible(file);
  const start = skipLines(bytes, options.skipLines ?? 0);
  const text: SampledText = { bytes, start, sample: sampleLines(bytes, start) };
  const warnings: Warning[] = [];
  const scanner = new Scanner(bytes, findDelimiter(text, options, warnings));
  const sampled = sampleRows(text, scanner);
  if (options.layout ? options.layout !== 'columns' : runsAlongLines(text, sampled)) {
    return readSeriesInLines(text, scanner, sampled, options, warnings);
  }

  const usual = findLayout(text, sampled, options, warnings);
  const preamble = findPreamble(text, scanner, usual, options, warnings);
  if (!options.delimiter) refuseSplitNumbers(scanner, preamble, sampled, usual.formats.length);
  const names = columnNames(scanner, preamble, usual);
  // A header may name columns that most rows leave off.
  const formats = names.map((_, c) => usual.formats[c] ?? { ...usual.formats[0], role: 'text' });
  const layout = { ...usual, formats };
  const rules = { ...layout, keepGaps: options.missing !== undefined, ragged: options.ragged ?? false };
  const rows = readRows(scanner, preamble.dataStart, rules);
  if (rows.starts.length === 0) throw new Unreadable('there are no rows of data.');
  warnings.push(...gapWarnings(bytes, rows));

  const first = options.header === undefined && startsWithCount(rows, warnings) ? 1 : 0;
  const end = countDataRows(scanner, rows.starts, layout, ended || rules.ragged, warnings);
  const starts = rows.starts.subarray(first, end);
  return {
    columns: formats.map(({ role }, c): Column => {
      const stamp = role === 'number' || role === 'text' ? undefined : role;
      return { names: names[c], values: rows.columns[c].subarray(first, end), stamp };
    }),
    step: preamble.step,
    warnings,
    place: (row) => `line ${lineNumber(bytes, starts[row])}`,
    flaw: (row, column) => flawAt(scanner, layout, starts, row, column),
  };
}

function skipLines(bytes: Uint8Array, lines: number): number {
  let at = 0;
  for (let line = 0; line < lines && at < bytes.length; line++) at = nextLine(bytes, at);
  if (lines === 0 || at < bytes.length) return at;
  throw new Unreadable(`nothing is left after skipping ${counted(lines, 'line')}.`);
}

function gapWarnings(bytes: Uint8Array, { gaps }: Rows): Warning[] {
  if (gaps.count === 0) return [];
  const others = gaps.count > 1 ? `, as are lines in ${counted(gaps.count - 1, 'more place')}` : '';
  return [
    {
      code: 'blank-lines',
      message:
        `Line ${lineNumber(bytes, gaps.first)} is blank${others}, and the data were joined across it. That may hide a gap. ` +
        'With `missing: interpolate` or `missing: longest`, an empty row counts as a missing value.',
    },
  ];
}

/** Some programs write the number of samples above each column. */
function startsWithCount({ columns }: Rows, warnings: Warning[]): boolean {
  const [values] = columns;
  const filled = columns.filter((column) => !Number.isNaN(column[0]));
  const count = values.length - 1;
  if (values[0] !== count || count + 1 < FEWEST_COUNTED || filled.some(([first]) => first !== count))
    return false;
  const mayBeSample = (column: Float64Array): boolean =>
    column.every(Number.isInteger) && count <= extent(column.subarray(1)).max;
  if (filled.every(mayBeSample)) return false;
  warnings.push({
    code: 'numbers-in-header',
    message: `The first value, ${values[0]}, counts those after it, and was left out. Use \`header: false\` if it is a sample.`,
  });
  return true;
}

function flawAt(scanner: Scanner, layout: Layout, starts: Uint32Array, row: number, column: number): Flaw {
  const cells = scanner.cells(starts[row], 2 * MAX_COLUMNS);
  const text = cells[column] ?? '';
  const header = lateHeader(scanner, layout, starts, row);
  if (header) {
    const skip = `\`skipLines: ${header.skip}\``;
    if (header.certain)
      return { text, advice: `The header seems to go on below it. Use ${skip}.`, inHeader: true };
    if (!cells.some(isNumber)) return { text, advice: `If the data start below it, use ${skip}.` };
  }
  if (cells.some(isNumber) && !fitsLayout(cells, layout)) return { text, cells: cells.length };
  if (column >= cells.length && !fitsLayout(cells, layout)) return { text: cells.join(' ') };
  if (isNumber(text) && /[.,]/.test(text)) {
    return { text, advice: 'Name the decimal mark with `decimal: point` or `decimal: comma`.' };
  }
  if (/^[^\p{L}\d]*\d/u.test(text) && !isNumber(text) && !isMissingMarker(text)) {
    return { text, advice: 'If it is meant as one, write it plainly, as in -1.5, with no unit or brackets.' };
  }
  return { text };
}
