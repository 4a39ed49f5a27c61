// Whether two samples are within ε is decided here, once and in f64. Kernels then compare whole numbers,
// so every backend treats a difference of exactly ε alike.
import type { Component, RecurrenceProblem } from './contract.ts';
import { createWasm, type Wasm } from './cpu/wasm.ts';

/** Samples t and u are within the radius exactly if low[t] ≤ rank[u] < high[t]. */
export interface Ranks<Indices> {
  /** The samples' indices, from the smallest sample up. Ties go by index. */
  order: Indices;
  /** Each sample's place in `order`. */
  rank: Indices;
  low: Indices;
  high: Indices;
}

/**
 * Ranks all columns together, and returns addresses. Sample t of column c has the index c × length + t.
 * `beyond` further samples match nothing: their rank is above every range, and their own range is empty.
 */
export function loadRanks(wasm: Wasm, columns: Float64Array[], radius: number, beyond = 0): Ranks<number> {
  const { sortSamples, findRanges, memory } = wasm.kernels;
  const size = columns.length * columns[0].length;
  const [order, rank, low, high] = [0, 1, 2, 3].map(() => wasm.allocate(4 * (size + beyond)));
  wasm.scoped(() => {
    const [values, spare] = [wasm.allocate(8 * (size + 8)), wasm.allocate(8 * size)];
    for (const [c, column] of columns.entries())
      new Float64Array(memory.buffer, values).set(column, c * column.length);
    sortSamples(values, order, size, spare, rank);
    findRanges(rank, low, high, values, order, size, radius, spare);
  });
  for (const address of [rank, low, high]) wasm.counters(address + 4 * size, beyond).fill(size);
  return { order, rank, low, high };
}

/** The same as arrays, for shaders. */
export function rankSamples(columns: Float64Array[], radius: number): Ranks<Uint32Array> {
  const wasm = createWasm();
  const { order, rank, low, high } = loadRanks(wasm, columns, radius);
  const copy = (address: number): Uint32Array =>
    new Uint32Array(wasm.counters(address, columns.length * columns[0].length));
  return { order: copy(order), rank: copy(rank), low: copy(low), high: copy(high) };
}

/** The index of a component's sample in vector 0. */
export function firstSample(columns: Float64Array[], { column, lag }: Component): number {
  return column * columns[0].length + lag;
}

/** For shaders: each component's first sample across, and then down. */
export function componentStarts({
  columns,
  across,
  down,
}: Pick<RecurrenceProblem, 'columns' | 'across' | 'down'>): number[] {
  return across.flatMap((component, c) => [firstSample(columns, component), firstSample(columns, down[c])]);
}
