// Delay vectors of every sample in a window, held by their coordinates in a few orthonormal shapes.
import { hann } from '../numerics/fourier.ts';

export interface Windows {
  /** In samples. */
  window: number;
  /** The samples from one window to the next. */
  hop: number;
  basis: Float64Array[];
}

/** The last window ends with the series. */
export function windowStarts(length: number, { window, hop }: Windows): Uint32Array {
  return new Uint32Array(Math.ceil((length - window) / hop) + 1).map((_, i) =>
    Math.min(i * hop, length - window),
  );
}

/** One row for each window. */
export function coordinates(series: Float64Array, starts: Uint32Array, basis: Float64Array[]): Float64Array {
  const rows = new Float64Array(starts.length * basis.length);
  for (let i = 0; i < starts.length; i++) addProducts(basis, series, starts[i], rows, i * basis.length);
  return rows;
}

/**
 * The series whose samples are the means of what the windows say. A window's middle counts most: at its ends,
 * errors along the stable and the unstable direction cannot be told from the signal.
 */
export function overlapAdd(
  rows: Float64Array,
  starts: Uint32Array,
  { window, basis }: Windows,
): Float64Array {
  const taper = hann(window);
  const bySample = Array.from(taper, (weight, t) => Float64Array.from(basis, (shape) => weight * shape[t]));
  const sums = new Float64Array(starts[starts.length - 1] + window);
  const weights = new Float64Array(sums.length);
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i];
    addProducts(bySample, rows, i * basis.length, sums, start);
    for (let t = 0; t < window; t++) weights[start + t] += taper[t];
  }
  for (let t = 0; t < sums.length; t++) sums[t] /= weights[t];
  return sums;
}

/** Adds the matrix times the vector at `from` to that at `to`. Four rows at a time share their reads and hide their delays. */
function addProducts(
  matrix: Float64Array[],
  source: Float64Array,
  from: number,
  target: Float64Array,
  to: number,
): void {
  const last = matrix.length - 1;
  for (let row = 0; row <= last; row += 4) {
    const a = matrix[row];
    const b = matrix[Math.min(row + 1, last)];
    const c = matrix[Math.min(row + 2, last)];
    const d = matrix[Math.min(row + 3, last)];
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let i = 0; i < a.length; i++) {
      const value = source[from + i];
      sumA += a[i] * value;
      sumB += b[i] * value;
      sumC += c[i] * value;
      sumD += d[i] * value;
    }
    target[to + row] += sumA;
    if (row + 1 <= last) target[to + row + 1] += sumB;
    if (row + 2 <= last) target[to + row + 2] += sumC;
    if (row + 3 <= last) target[to + row + 3] += sumD;
  }
}
