import type { LineUnit, RecurrenceProblem, VerticalLineUnit } from '../contract.ts';
import { firstSample } from '../ranks.ts';
import { loadMatrix, type StripMatrix } from './matrix.ts';
import { CHUNK_ROWS, ROW_BYTES, STRIP } from './strips.ts';
import type { Wasm } from './wasm.ts';

/** An edge of a diagonal line is found from its cell and the two before it. */
const LOOK_BACK = 2;

/** A unit holds whole diagonals or columns, and the kernels keep lines open from one chunk or strip to the next. */
export function loadRecurrence(wasm: Wasm, problem: RecurrenceProblem): (unit: LineUnit) => Float64Array {
  const matrix = loadMatrix(wasm, problem);
  return (unit) =>
    unit.kind === 'diagonal-lines'
      ? diagonalLines(wasm, problem, matrix, unit)
      : verticalLines(wasm, problem, matrix, unit);
}

function diagonalLines(
  wasm: Wasm,
  { vectors, theiler }: RecurrenceProblem,
  matrix: StripMatrix,
  { first, end }: LineUnit,
): Float64Array {
  const { maskRows, countDiagonals, takeHistogram, memory } = wasm.kernels;
  const histogram = wasm.zeroedCounters(2 * (vectors + 1));
  const open = wasm.zeroedCounters(end - first);
  // The kernel also reads a word before the earlier rows.
  const earlierRows = wasm.allocate((1 + LOOK_BACK + CHUNK_ROWS) * ROW_BYTES) + ROW_BYTES;
  const rows = earlierRows + LOOK_BACK * ROW_BYTES;
  const bytes = new Uint8Array(memory.buffer);
  const meetsWindow = theiler >= 0 && first <= theiler && end > -theiler;
  const firstColumn = Math.max(0, first);
  // One column and one row beyond the matrix are empty, and end the lines at its border.
  for (
    let column = firstColumn;
    column <= Math.min(vectors, vectors + end - 1);
    column += STRIP - LOOK_BACK
  ) {
    matrix.buildStrip(matrix.indices + 4 * column, Math.min(STRIP, vectors - column), meetsWindow);
    const repeated = column === firstColumn ? 0 : LOOK_BACK;
    const endRow = Math.min(vectors, column + STRIP - first);
    bytes.fill(0, earlierRows, rows);
    for (let row = Math.max(0, column - end + 1); row <= endRow; row += CHUNK_ROWS) {
      const count = Math.min(CHUNK_ROWS, endRow - row);
      matrix.fill(rows, matrix.indices + 4 * row, count);
      maskRows(rows, count, -CHUNK_ROWS, first + row - column);
      maskRows(rows, count, end + row - column, STRIP);
      if (count < CHUNK_ROWS) bytes.fill(0, rows + count * ROW_BYTES, rows + (count + 1) * ROW_BYTES);
      countDiagonals(
        histogram,
        open + 4 * (column - row - first),
        rows,
        Math.min(CHUNK_ROWS, count + 1),
        row,
        repeated,
      );
      bytes.copyWithin(earlierRows, earlierRows + CHUNK_ROWS * ROW_BYTES, rows + CHUNK_ROWS * ROW_BYTES);
    }
  }
  return new Float64Array(memory.buffer, histogram, takeHistogram(histogram, vectors)).slice();
}

/** Columns may be taken in any order. In that of their first components, most rows of a strip are plainly empty. */
function verticalLines(
  wasm: Wasm,
  problem: RecurrenceProblem,
  matrix: StripMatrix,
  { first, end, shortest }: VerticalLineUnit,
): Float64Array {
  const { selectRows, countColumns, memory } = wasm.kernels;
  const { columns, across, down, vectors, theiler, norm } = problem;
  const { order, rank, low, high } = matrix;
  const start = firstSample(columns, across[0]);
  const byRank = wasm.counters(order, columns.length * columns[0].length);
  const samples = wasm
    .counters(rank + 4 * (start + first), end - first)
    .toSorted()
    .map((place) => byRank[place]);
  const sorted = wasm.copyIn(samples.map((sample) => sample - start));
  const totals = wasm.zeroedCounters(8);
  const [selected, rows] = [wasm.allocate(4 * vectors), wasm.allocate(CHUNK_ROWS * ROW_BYTES)];
  const lastComponent = wasm.counters(rank + 4 * firstSample(columns, across[across.length - 1]), vectors);
  for (let column = 0; column < samples.length; column += STRIP) {
    const width = Math.min(STRIP, samples.length - column);
    // Euclidean distances are taken eight columns at a time, so neighbouring columns should be alike.
    if (norm === 'euclidean')
      wasm.counters(sorted + 4 * column, width).sort((i, j) => lastComponent[i] - lastComponent[j]);
    matrix.buildStrip(sorted + 4 * column, width, theiler >= 0);
    const [least] = wasm.counters(low + 4 * samples[column], 1);
    const [most] = wasm.counters(high + 4 * samples[column + width - 1], 1);
    const candidates = selectRows(selected, rank + 4 * firstSample(columns, down[0]), vectors, least, most);
    for (let row = 0; row < candidates; row += CHUNK_ROWS) {
      const count = Math.min(CHUNK_ROWS, candidates - row);
      matrix.fill(rows, selected + 4 * row, count);
      countColumns(totals, rows, selected + 4 * row, count, shortest);
    }
  }
  const [cells, lines, laterCells, longest] = Array.from(
    new BigUint64Array(memory.buffer, totals, 4),
    Number,
  );
  return Float64Array.of(cells, lines, laterCells + (shortest - 1) * lines, longest);
}
