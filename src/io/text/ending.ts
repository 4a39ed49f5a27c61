import { counted } from '../../description.ts';
import type { Warning } from '../../errors.ts';
import { MAX_COLUMNS } from '../limits.ts';
import { quote } from '../quote.ts';
import { isValue } from './delimiter.ts';
import type { Layout } from './layout.ts';
import { lineNumber, lineText, nextLine } from './lines.ts';
import { isMissingMarker, isNumber } from './numbers.ts';
import type { Scanner } from './scanner.ts';

const LONGEST_FOOTER = 50;
/** This many rows with the same number of digits show that the format is fixed. */
const ROWS_COMPARED = 30;
const QUOTED_BYTES = 100;

/** How many of the rows are data, and not a footer or a last line that was cut short. `ended`: by a line end. */
export function countDataRows(
  scanner: Scanner,
  starts: Uint32Array,
  layout: Layout,
  ended: boolean,
  warnings: Warning[],
): number {
  const { bytes } = scanner;
  const cellsOf = (row: number): string[] => scanner.cells(starts[row], MAX_COLUMNS);
  const describe = (row: number): string =>
    `line ${lineNumber(bytes, starts[row])}, ${quote(lineText(bytes, starts[row], QUOTED_BYTES))}`;

  const most = Math.min(LONGEST_FOOTER, starts.length - 1);
  let footer = 0;
  while (footer < most && isFooter(cellsOf(starts.length - 1 - footer), layout)) footer++;
  const last = starts.length - 1 - footer;
  if (footer > 0) {
    warnings.push({
      code: 'footer',
      message: `Left out ${counted(footer, 'line')} of text below the data, from ${describe(last + 1)}.`,
    });
    return last + 1;
  }

  if (ended || last === 0 || nextLine(bytes, starts[last]) < bytes.length) return starts.length;
  const before = Array.from({ length: Math.min(ROWS_COMPARED, last) }, (_, i) => cellsOf(last - 1 - i));
  if (!isCutShort(cellsOf(last), before, layout)) return starts.length;
  warnings.push({
    code: 'truncated',
    message: `The file seems cut short. Left out its last ${describe(last)}.`,
  });
  return last;
}

/** Words where the first value should be, as in "End of data" or "Mean, 1.5". */
function isFooter(cells: string[], { formats }: Layout): boolean {
  const first = cells.find((cell, c) => cell !== '' && formats[c]?.role !== 'text');
  if (first === undefined) return cells.length < formats.length && cells.some(Boolean);
  return !isValue(first) && !isMissingMarker(first) && /^(?:\p{L}|\D{3}|[&\]}])/u.test(first);
}

function isCutShort(cells: string[], before: string[][], { formats, leastCells }: Layout): boolean {
  if (cells.length !== leastCells) return cells.length < leastCells;
  const column = leastCells - 1;
  const cell = cells[column];
  if (formats[column].role !== 'number') return false;
  if (!isNumber(cell)) return /^"?[-+\d.,e]*$/i.test(cell);
  const decimals = (number = ''): number => /[.,].*/.exec(number)?.[0].length ?? 0;
  const usual = new Set(before.map((row) => decimals(row[column])));
  return before.length === ROWS_COMPARED && usual.size === 1 && decimals(cell) < Math.min(...usual);
}
