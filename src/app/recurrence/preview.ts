import { admittedCells, matrixOf } from '../../measures/recurrence/matrix.ts';
import type { RecurrenceSettings } from '../../measures/recurrence/options.ts';
import { radiusForRate } from '../../measures/recurrence/radius.ts';
import { THRESHOLDS } from '../../measures/recurrence/thresholds.ts';
import type { MatrixParameters, RecurrenceResult } from '../../measures/recurrence/types.ts';
import type { Analysis } from '../../pipeline/result.ts';

/** All that the plot needs of a result's section. */
export type Plotted = MatrixParameters & Pick<RecurrenceResult, 'eps' | 'rate'>;

/** Counting the lines of a million points takes a processor most of a minute, and the plot need not wait for it. */
export function previewOf(series: Float64Array, { embedding, options }: Analysis): Plotted | null {
  if (!embedding?.tau || !embedding.dimension) return null;
  const {
    norm,
    keepDiagonal,
    theilerDiagonalOnly,
    standardize = false,
    eps,
    rate = THRESHOLDS.rate,
  }: RecurrenceSettings = options;
  const parameters: MatrixParameters = {
    kind: 'delays',
    tau: embedding.tau,
    dimension: embedding.dimension,
    theiler: keepDiagonal || theilerDiagonalOnly ? null : embedding.theiler,
    norm,
    standardized: standardize,
  };
  const matrix = matrixOf([series], parameters);
  return admittedCells(matrix) < 2 ? null : { ...parameters, eps: eps ?? radiusForRate(matrix, rate), rate };
}
