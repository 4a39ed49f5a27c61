import type { Norm } from '../compute/contract.ts';
import type { CorrelationSums, SumCurve } from '../sums/types.ts';

export interface FittedSums extends CorrelationSums {
  curves: (SumCurve & { slope: number | null })[];
}

export interface DimensionResult {
  /** Null unless the verdict is 'converged'. */
  d2: number | null;
  interval: [number, number] | null;
  /** 'converged', or a code for why not. */
  verdict: string;
  /** The verdict as a sentence. */
  reason: string;
  /** ln ε, in the data's units. */
  region: [number, number] | null;
  /** The delay of the embedding; null for state vectors that were not embedded. */
  tau: number | null;
  theiler: number;
  norm: Norm;
  sums: FittedSums;
}

export interface EmbeddingResult {
  dimension: number | null;
  /** The share of false nearest neighbours; [0] is m = 1. */
  falseNeighbours: number[];
}

export interface FitOptions {
  region?: [number, number];
  refine: boolean;
}

export interface DimensionOptions extends FitOptions {
  /** Null for state vectors as they are. */
  tau: number | null;
  maxDim?: number;
  theiler?: number;
  norm: Norm;
  eps?: number[];
  seed: number;
}
