import type { Compute } from '../../compute/scheduling/schedule.ts';

export interface SumCurve {
  m: number;
  /** C(ε): the share of admitted pairs at most ε apart. */
  c: number[];
  /** The standard error of c over c, due to sampling the pairs: 0 where exact, 1 where a sample found none. */
  relativeError: number[];
}

export interface CorrelationSums {
  /** Ascending, in the data's units. */
  eps: number[];
  curves: SumCurve[];
  vectors: number;
  /** The admitted pairs, so c × pairs is a count. */
  pairs: number;
  /** Whether every admitted pair was counted at every scale. */
  exact: boolean;
}

/** Hears the estimate so far while a long count runs, for curves that fill in. */
export type OnSums = (sums: CorrelationSums) => void;

export interface WatchedCompute extends Compute {
  onSums?: OnSums;
}
