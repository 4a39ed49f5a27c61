import { checkShape, MAX_LINE_BYTES } from '../limits.ts';
import { QUOTE } from './bytes.ts';
import type { Layout } from './layout.ts';
import { lineKind, lineTooLong, nextLine } from './lines.ts';
import { isNumber } from './numbers.ts';
import { RowStore } from './row-store.ts';
import type { Scanner } from './scanner.ts';

export interface RowRules extends Layout {
  /** Blank lines inside the data become rows of missing values. */
  keepGaps: boolean;
  /** Rows of any length are read by position. Otherwise one that does not fit is all missing. */
  ragged: boolean;
}

export interface Rows {
  columns: Float64Array[];
  /** Where each row's line starts. */
  starts: Uint32Array;
  /** Runs of blank lines inside the data that may stand for lost samples, and where the first is. */
  gaps: { count: number; first: number };
}

/** If each of this many rows has a blank line after it, that is the file's style. */
const TELLING_ROWS = 8;

/** Reads every line from `start` on. Cells that hold no number become NaN. */
export function readRows(scanner: Scanner, start: number, rules: RowRules): Rows {
  const { bytes } = scanner;
  const { formats } = rules;
  const width = formats.length;
  const plain = formats.every(({ role }) => role === 'number' || role === 'text')
    ? formats.map(({ mark, role }) => ({ mark: mark.charCodeAt(0), mayBeText: role === 'text' }))
    : null;
  const expected = (bytes.length - start) / rules.bytesPerRow;
  // Halved, so that only a file that is certain to pass the limits is refused unread.
  checkShape(expected / 2, width);
  const store = new RowStore(width, expected);
  const gaps = { count: 0, first: 0 };
  const spacing = isDoubleSpaced(bytes, start) ? 1 : 0;
  let blanks: Blanks | null = null;

  for (let at = start, next = at; at < bytes.length; at = next) {
    if (store.count === store.starts.length) store.grow();
    if (plain && !blanks) next = scanner.plain.rows(at, plain, scanner.delimiter, store);
    if (next > at) continue;

    scanner.begin(at);
    const kind = kindOf(scanner, at);
    if (kind === 'content') readRow(scanner, rules, store.columns, store.count);
    if (scanner.at - at > MAX_LINE_BYTES) throw lineTooLong(bytes, at);
    next = nextLine(bytes, scanner.at);
    if (kind === 'comment') continue;
    if (kind !== 'content') {
      blanks ??= { start: at, lines: -spacing, delimited: false };
      blanks.lines++;
      blanks.delimited ||= kind === 'delimiters';
      continue;
    }
    if (blanks && blanks.lines > 0) {
      const lostSamples = width === 1 || blanks.delimited;
      if (lostSamples && rules.keepGaps) store.insertMissing(blanks.lines, blanks.start);
      else if ((lostSamples || blanks.lines > 1) && gaps.count++ === 0) gaps.first = blanks.start;
    }
    blanks = null;
    store.starts[store.count++] = at;
  }
  checkShape(store.count, width);
  const used = store.count;
  return {
    columns: store.columns.map((column) => column.subarray(0, used)),
    starts: store.starts.subarray(0, used),
    gaps,
  };
}

/** Whether a row of these cells can be matched with the columns. Notes after the last column do no harm. */
export function fitsLayout(cells: string[], { formats, leastCells }: Layout): boolean {
  return cells.length >= leastCells && !cells.slice(formats.length).some(isNumber);
}

interface Blanks {
  start: number;
  lines: number;
  /** Whether they held bare delimiters, as a row of empty cells does. */
  delimited: boolean;
}

function isDoubleSpaced(bytes: Uint8Array, start: number): boolean {
  for (let line = 0, at = start; line < 2 * TELLING_ROWS; line++, at = nextLine(bytes, at)) {
    if (at >= bytes.length || (lineKind(bytes, at) === 'blank') !== (line % 2 === 1)) return false;
  }
  return true;
}

function kindOf(scanner: Scanner, start: number): ReturnType<typeof lineKind> | 'delimiters' {
  const { bytes, delimiter } = scanner;
  const first = bytes[scanner.at];
  const mayBeEmpty = first === delimiter || (first === QUOTE && bytes[scanner.at + 1] === QUOTE);
  if (!mayBeEmpty) return lineKind(bytes, start);
  let cells = 0;
  let empty = true;
  for (; scanner.more && empty; cells++) empty = scanner.text() === '';
  // A lone "" is how pandas writes a missing value in a single column.
  if (empty && cells > 1) return 'delimiters';
  scanner.begin(start);
  return 'content';
}

function readRow(scanner: Scanner, rules: RowRules, columns: Float64Array[], row: number): void {
  const { formats } = rules;
  let cells = 0;
  for (; scanner.more && cells < formats.length; cells++) scanner.value(formats[cells], columns[cells], row);
  let fits = cells >= rules.leastCells;
  const limit = scanner.at + MAX_LINE_BYTES;
  while (scanner.more && scanner.at <= limit) {
    const extra = scanner.text();
    if (extra !== '' && isNumber(extra)) fits = false;
  }
  for (let c = fits || rules.ragged ? cells : 0; c < formats.length; c++) columns[c][row] = Number.NaN;
}
