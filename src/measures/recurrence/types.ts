import type { Norm } from '../../compute/contract.ts';

/** With the columns, all that fixes a recurrence matrix. */
export interface MatrixParameters {
  /** Delay vectors of one column, vectors of several state columns, or one column's against another's. */
  kind: 'delays' | 'states' | 'cross';
  /** Null for state vectors without delays. */
  tau: number | null;
  dimension: number;
  /** Null if every cell is admitted. */
  theiler: number | null;
  /** Only with `theilerDiagonalOnly`: the window that diagonal lines keep, while `theiler` is null. */
  diagonalTheiler?: number;
  norm: Norm;
  /** Whether each column was first brought to mean 0 and standard deviation 1. */
  standardized: boolean;
}

export interface LineMeasures {
  /** The share of recurrent cells that lie on diagonal lines. */
  determinism: number | null;
  meanLine: number | null;
  /** Without the main diagonal, unless two columns are crossed. */
  longestLine: number | null;
  /** Of the diagonal lines' lengths, in nats. */
  entropy: number | null;
  /** The share of recurrent cells that lie on vertical lines. */
  laminarity: number | null;
  trappingTime: number | null;
  longestVertical: number | null;
}

export interface RecurrenceResult extends MatrixParameters, LineMeasures {
  /** The side of the matrix. */
  vectors: number;
  eps: number | null;
  /** The share of the admitted cells that are recurrent. */
  rate: number | null;
  /** The rate for which `eps` was chosen; null if it was given. */
  targetRate: number | null;
  minLine: number;
  minVertical: number;
  /** Whether many distances equal `eps` in decimals, and so fall on either side of it in binary. */
  splitsTies: boolean;
  /** Why some measures are null. */
  reason: string | null;
}
