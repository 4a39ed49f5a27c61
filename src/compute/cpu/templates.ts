import type { MatchUnit, TemplateProblem } from '../contract.ts';
import { loadRanks } from '../ranks.ts';
import { allocateIndices, allocateTables, CHUNK_ROWS, ROW_BYTES, STRIP, TABLE_BYTES } from './strips.ts';
import type { Wasm } from './wasm.ts';

/** Rows and columns are templates in the order of their first samples, so matches lie in a band. */
export function loadTemplates(wasm: Wasm, problem: TemplateProblem): (unit: MatchUnit) => Float64Array {
  const { gatherWords, fillRows, addMatches } = wasm.kernels;
  const { series, length, lag } = problem;
  const points = series.length;
  const { order, rank, low, high } = loadRanks(wasm, [series], problem.radius, length * lag);
  const [lows, highs] = [wasm.allocate(4 * STRIP), wasm.allocate(4 * STRIP)];
  const [matches, next] = [wasm.allocate(CHUNK_ROWS * ROW_BYTES), wasm.allocate(CHUNK_ROWS * ROW_BYTES)];
  const offsets = Array.from({ length: length + 1 }, (_, c) => 4 * c * lag);
  const word = (address: number, index: number): number => wasm.counters(address + 4 * index, 1)[0];
  /** The places of all that can match the templates in places first ≤ p < end. */
  const band = (first: number, end: number): number[] => [
    word(low, word(order, first)),
    word(high, word(order, end - 1)),
  ];

  return ({ first, end }) => {
    const rowRanks = offsets.map((offset) => {
      const address = wasm.allocate(4 * (end - first));
      gatherWords(address, rank + offset, order + 4 * first, end - first);
      return address;
    });
    const tables = allocateTables(wasm, rowRanks, points);
    const indices = allocateIndices(wasm, end - first);
    const counts = wasm.zeroedCounters(2 * (end - first));
    const [firstColumn, endColumn] = band(first, end);
    for (let column = firstColumn; column < endColumn; column += STRIP) {
      const width = Math.min(STRIP, endColumn - column);
      offsets.forEach((offset, c) => {
        gatherWords(lows, low + offset, order + 4 * column, width);
        gatherWords(highs, high + offset, order + 4 * column, width);
        tables.build(c, lows, highs, width);
      });
      const [top, bottom] = band(column, column + width);
      const endRow = Math.min(bottom, end) - first;
      for (let row = Math.max(top, first) - first; row < endRow; row += CHUNK_ROWS) {
        const count = Math.min(CHUNK_ROWS, endRow - row);
        fillRows(matches, indices + 4 * row, count, tables.address, length);
        fillRows(next, indices + 4 * row, count, tables.address + length * TABLE_BYTES, 1);
        addMatches(counts + 8 * row, matches, next, count);
      }
    }
    return new Float64Array(wasm.counters(counts, 2 * (end - first)));
  };
}
