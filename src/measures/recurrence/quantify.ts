import type { Computation } from '../../compute/scheduling/computation.ts';
import { detectQuantum } from '../../series/quantization.ts';
import { countLines, lineMeasures } from './lines.ts';
import { admittedCells, isSymmetric, type Matrix, matrixOf } from './matrix.ts';
import type { RecurrenceSettings } from './options.ts';
import { radiusForRate } from './radius.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { LineMeasures, MatrixParameters, RecurrenceResult } from './types.ts';

const NO_LINES: LineMeasures = {
  determinism: null,
  meanLine: null,
  longestLine: null,
  entropy: null,
  laminarity: null,
  trappingTime: null,
  longestVertical: null,
};

/**
 * Recurrence quantification. R(i, j) = 1 if vectors i and j are at most ε apart and |i − j| exceeds the Theiler
 * window. With P(l) the number of diagonal lines of length l, the determinism is Σ l P(l) over l ≥ minLine,
 * as a share of all recurrent cells; the laminarity is the same for vertical lines.
 * Marwan, Romano, Thiel and Kurths, Phys. Rep. 438, 237 (2007).
 */
export function* quantifyRecurrences(
  columns: Float64Array[],
  parameters: MatrixParameters,
  settings: Pick<RecurrenceSettings, 'eps' | 'rate' | 'minLine' | 'minVertical'>,
): Computation<RecurrenceResult> {
  const { minLine = 2, minVertical = 2, rate = THRESHOLDS.rate } = settings;
  const matrix = matrixOf(columns, parameters);
  const { vectors, theiler } = matrix;
  const blank = {
    eps: settings.eps ?? null,
    rate: null,
    ...NO_LINES,
    ...parameters,
    vectors,
    targetRate: settings.eps === undefined ? rate : null,
    minLine,
    minVertical,
    splitsTies: false,
  };
  if (admittedCells(matrix) < 2) {
    const reason =
      `No pairs are left: ${columns[0].length} points give ${vectors} vectors` +
      `${theiler > 0 ? `, and the Theiler window is ${theiler}` : ''}. ` +
      'Use a longer series, or a smaller `tau`, `dim` or `theiler`.';
    return { ...blank, reason };
  }
  const eps = settings.eps ?? radiusForRate(matrix, rate);
  if (eps === null)
    return { ...blank, reason: 'Nearly all vectors are the same, so no radius gives this rate.' };

  const { diagonalTheiler = theiler } = parameters;
  const counts = yield* countLines({ kind: 'recurrence', ...matrix, eps }, minVertical, diagonalTheiler);
  const result = {
    ...blank,
    eps,
    rate: counts.vertical.cells / admittedCells(matrix),
    ...lineMeasures(counts, minLine, diagonalTheiler < 0 && isSymmetric(matrix)),
    splitsTies: settings.eps !== undefined && splitsTies(matrix, eps),
  };
  return { ...result, reason: missingLines(result) };
}

function missingLines(result: Omit<RecurrenceResult, 'reason'>): string | null {
  if (result.rate === 0) {
    return result.theiler
      ? 'No two vectors are within the radius, outside the Theiler window. Raise `eps`, or give a `rate`. To count rests inside the window, use `theilerDiagonalOnly`.'
      : 'No two vectors are within the radius. Raise `eps`, or give a `rate`.';
  }
  const missing = [
    result.meanLine === null &&
      `No diagonal line is ${result.minLine} long, so there is no mean line or entropy.`,
    result.trappingTime === null &&
      `No vertical line is ${result.minVertical} long, so there is no trapping time.`,
  ];
  return missing.filter(Boolean).join(' ') || null;
}

/** Whole numbers and binary fractions have exact differences; tenths do not. */
function splitsTies({ columns, norm }: Matrix, eps: number): boolean {
  return columns.some((column) => {
    const steps = eps / (detectQuantum(column) ?? Number.NaN);
    const measure = norm === 'max' ? steps : steps ** 2;
    const isTie = steps <= THRESHOLDS.mostTiedSteps && Math.abs(measure / Math.round(measure) - 1) < 1e-7;
    return isTie && !column.every((value) => Number.isInteger(value * 2 ** 16));
  });
}
