// Drives kernels/windows.ts: one increment a pair, for all dimensions at once.
import { type DiagonalUnit, type PairProblem, windowDelay } from '../contract.ts';
import { type Grid, type GridCounter, loadGrids, MAX_GRID_THRESHOLDS } from './grids.ts';
import type { Wasm } from './wasm.ts';

export interface WindowCounter {
  grids: Grid[];
  count: GridCounter<DiagonalUnit>;
  /** Whether this kernel beats the general one, given that it needs a pass for each of its grids. */
  pays(unit: DiagonalUnit): boolean;
}

/** A stretch of the series that stays in the second-level cache while the diagonals pass over it. */
const SEGMENT = 16384;
/** A segment bins its neighbours' differences again, so it is much longer than a window. */
const WINDOWS_PER_SEGMENT = 32;

/** Null unless the vectors are delay vectors of the first column under the maximum norm. */
export function windowCounter(wasm: Wasm, problem: PairProblem, series: number): WindowCounter | null {
  const tau = windowDelay(problem);
  if (tau === null) return null;
  const { vectors, thresholds } = problem;
  const dimensions = problem.components.length;
  const reach = (dimensions - 1) * tau;
  const segment = Math.min(vectors + reach, SEGMENT * Math.ceil((WINDOWS_PER_SEGMENT * reach + 1) / SEGMENT));
  // More thresholds would not fit a 16-bit key.
  const grids = loadGrids(
    wasm,
    problem,
    Math.min(MAX_GRID_THRESHOLDS, Math.floor(2 ** 16 / dimensions ** 2) - 1),
  );
  const { countWindows } = wasm.kernels;

  function pays({ first, end }: DiagonalUnit): boolean {
    // In cycles a pair, roughly. Each diagonal costs two reaches more than its length.
    const length = vectors - (first + end) / 2;
    const general = length * 2 * dimensions * Math.ceil(thresholds.length / MAX_GRID_THRESHOLDS);
    return (length + 2 * reach) * (2 + dimensions / 5) * grids.length < general;
  }

  const count: GridCounter<DiagonalUnit> = ({ first, end }, bins) => {
    const cells = dimensions * dimensions * bins;
    const whole = wasm.zeroedCounters(cells);
    const tails = wasm.zeroedCounters(cells);
    const scratch = wasm.allocate(segment + 2 * reach);
    for (let from = 0; from < vectors + reach - first; from += segment) {
      for (let k = first; k < end && from < vectors + reach - k; k++) {
        const length = vectors + reach - k;
        const to = Math.min(length, from + segment);
        countWindows(whole, scratch, series, k, 0, from, to, length, tau, dimensions);
      }
    }
    // Windows shorter than M also fit after the last vector. They are no pairs, and are taken off.
    for (let k = first; k < end && reach > 0; k++) {
      const start = vectors - k;
      countWindows(tails, scratch, series, k, start, start, start + reach, start + reach, tau, dimensions);
    }
    return windowsByDimension(wasm.counters(whole, cells), wasm.counters(tails, cells), dimensions, bins);
  };

  return { grids, count, pays };
}

/** A value that is the largest over `left` values before it and `right` after it decides every window within. */
function windowsByDimension(
  whole: Int32Array,
  tails: Int32Array,
  dimensions: number,
  bins: number,
): Int32Array {
  const counts = new Int32Array(dimensions * bins);
  for (let cell = 0; cell < whole.length; cell++) {
    const count = whole[cell] - tails[cell];
    if (count === 0) continue;
    const reaches = Math.floor(cell / bins);
    const left = Math.floor(reaches / dimensions);
    const right = reaches % dimensions;
    for (let m = 1; m <= dimensions && m <= left + right + 1; m++) {
      const windows = Math.min(m, left + 1, right + 1, left + right + 2 - m);
      counts[(m - 1) * bins + (cell % bins)] += count * windows;
    }
  }
  return counts;
}
