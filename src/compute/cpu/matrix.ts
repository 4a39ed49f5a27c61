import type { RecurrenceProblem } from '../contract.ts';
import { euclideanLimit } from '../euclidean-limit.ts';
import { firstSample, loadRanks, type Ranks } from '../ranks.ts';
import { allocateIndices, allocateTables, STRIP } from './strips.ts';
import type { Wasm } from './wasm.ts';

/** Makes any rows of any 512 columns of a recurrence matrix. Lists of either are the addresses of u32 indices. */
export interface StripMatrix extends Ranks<number> {
  /** The list of all rows, or of all columns. */
  indices: number;
  /** Without `withWindow`, cells inside the Theiler window are left in. */
  buildStrip(columns: number, width: number, withWindow: boolean): void;
  fill(rows: number, rowIndices: number, count: number): void;
}

type Refinement = { buildStrip(columns: number, width: number): void } & Pick<StripMatrix, 'fill'>;

export function loadMatrix(wasm: Wasm, problem: RecurrenceProblem): StripMatrix {
  const { gatherWords, fillRows } = wasm.kernels;
  const { columns, across, down, vectors, theiler } = problem;
  const ranks = loadRanks(wasm, columns, problem.eps);
  const { rank, low, high } = ranks;
  const indices = allocateIndices(wasm, vectors);
  // The Theiler window is one more component, whose rank is the row's index.
  const rowRanks = [...down.map((component) => rank + 4 * firstSample(columns, component)), indices];
  const tables = allocateTables(wasm, rowRanks, columns.length * columns[0].length);
  const [lows, highs] = [wasm.allocate(4 * STRIP), wasm.allocate(4 * STRIP)];
  const euclidean = problem.norm === 'euclidean' && across.length > 1 ? loadEuclidean(wasm, problem) : null;
  let components = across.length;

  function buildWindow(list: number, width: number): void {
    const times = wasm.counters(list, width);
    wasm.counters(lows, width).set(times.map((time) => Math.max(0, time - theiler)));
    wasm.counters(highs, width).set(times.map((time) => Math.min(vectors, time + theiler + 1)));
    tables.build(across.length, lows, highs, width, true);
  }

  return {
    ...ranks,
    indices,
    buildStrip(list, width, withWindow) {
      across.forEach((component, c) => {
        gatherWords(lows, low + 4 * firstSample(columns, component), list, width);
        gatherWords(highs, high + 4 * firstSample(columns, component), list, width);
        tables.build(c, lows, highs, width);
      });
      if (withWindow) buildWindow(list, width);
      components = across.length + Number(withWindow);
      euclidean?.buildStrip(list, width);
    },
    fill(rows, rowIndices, count) {
      fillRows(rows, rowIndices, count, tables.address, components);
      euclidean?.fill(rows, rowIndices, count);
    },
  };
}

function loadEuclidean(wasm: Wasm, { columns, across, down, eps }: RecurrenceProblem): Refinement {
  const { keepEuclidean, memory } = wasm.kernels;
  const { scale, limit } = euclideanLimit(eps);
  const addresses = columns.map((column) => wasm.copyIn(column.map((value) => value * scale)));
  const [xs, ys] = [across, down].map((vector) =>
    vector.map(({ column, lag }) => addresses[column] + 8 * lag),
  );
  const strips = across.map(() => wasm.allocate(8 * STRIP));
  const starts = wasm.copyIn(Uint32Array.from(strips.flatMap((strip, c) => [strip, ys[c]])));
  return {
    buildStrip(list, width) {
      const [times, values] = [wasm.counters(list, width), new Float64Array(memory.buffer)];
      strips.forEach((strip, c) => {
        for (let i = 0; i < width; i++) values[strip / 8 + i] = values[xs[c] / 8 + times[i]];
      });
    },
    fill: (rows, rowIndices, count) => keepEuclidean(rows, rowIndices, count, starts, strips.length, limit),
  };
}
