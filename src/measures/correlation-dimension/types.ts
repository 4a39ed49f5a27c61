import type { Norm } from '../../compute/contract.ts';
import type { Diagnosis, ForecastError } from '../../diagnosis/types.ts';
import type { CorrelationSums, SumCurve } from '../../neighbours/pairs/types.ts';
import type { SeriesStatistics } from '../../series/statistics.ts';

export interface FittedSums extends CorrelationSums {
  /** `slope` is that of ln C against ln ε over the region, whatever the verdict. */
  curves: (SumCurve & {
    slope: number | null;
    /** The same without the effect of the noise, if the result has a `noiseCorrection`. */
    correctedSlope?: number | null;
  })[];
}

export type Verdict =
  'converged' | 'too-few-points' | 'no-scaling-region' | 'not-converged' | 'noise-like' | 'periodic';

export interface SeriesFacts {
  columns: number;
  /** The quantization step; the coarsest one, if there are several columns. */
  quantum: number | null;
  /** The standard deviation; the largest one, if there are several columns. */
  spread: number;
  /** The smallest of the columns' standard deviations. */
  leastSpread: number;
  /** The first lag at which the autocorrelation is half its value at lag 1, in the largest column. */
  correlationTime: number;
  /** The standard deviation of the measurement noise; the largest one. Null if a column is too rough to tell. */
  noise: number | null;
  /** The samples after which the series repeats exactly, if it does. */
  period: number | null;
}

/** Of neighbours about this far apart, the share that occur within a tenth of the series of each other. */
export interface Returns {
  distance: number;
  soon: number;
}

/** From the nearest neighbours of a sample of delay vectors. State vectors, and results of version 0.1.0, have only `jumps`. */
export interface PairEvidence {
  /** The share of the closest pairs that do not move off together; null for state vectors. It decides nothing. */
  jumps: number | null;
  /** In order of distance. */
  returns?: Returns[];
}

/** What the fit needs to know of the series and its embedding, so that it can be redone without them. */
export interface Evidence extends SeriesFacts, PairEvidence {
  /** The covariance of the vectors' components over spread², as the rows of a lower triangle. */
  covariance: number[][];
  /** How the series fails to be stationary, if it does. */
  change?: 'step' | 'drift' | null;
  /** Of the largest column. State vectors need not be in order of time, and have none. */
  diagnosis?: Pick<Diagnosis, 'dynamics' | 'probabilities'>;
  /** The diagnosis's own. */
  forecast?: ForecastError[];
}

/** The parameters of `noiseLoss`. */
export interface NoiseCorrection {
  /** The standard deviation of the noise, as the sums show it. */
  noise: number;
  /** The slope before the correction. */
  dimension: number;
  /** The share of close pairs that stay close in one more component: exp(−τK₂). */
  retention: number;
}

export interface DimensionResult {
  /** Null unless the verdict is 'converged'. */
  d2: number | null;
  /** Covers the choice of region and of m, and the finite length of the series. */
  interval: [number, number] | null;
  verdict: Verdict;
  /** The verdict as a sentence. */
  reason: string;
  /** ln ε, in the data's units. Without convergence, the given region or the nearest thing to one. */
  region: [number, number] | null;
  regionSource: 'automatic' | 'given' | 'refined';
  /** The first and last m whose slopes make up d₂. */
  fittedDimensions: [number, number] | null;
  /** The smallest m whose slope has reached d₂: the embedding dimension by convergence. */
  settledAt: number | null;
  /** The largest change in the slope when either end of the region, or both, move by 20% of its width. */
  sensitivity: number | null;
  /** ln ε below which the slope grows with m as that of noise does. */
  noiseFloor: number | null;
  /** The noise for which d₂, `takens` and `k2` are corrected. Only an automatic region is. */
  noiseCorrection?: NoiseCorrection | null;
  /** Whether a slow drift may raise the slope. The interval then allows for it. */
  drifts?: boolean;
  /** The Takens estimate of the dimension over the region. */
  takens: number | null;
  /** The correlation entropy K₂, in nats per sample. */
  k2: number | null;
  /** The delay of the embedding; null for state vectors that were not embedded. */
  tau: number | null;
  theiler: number;
  norm: Norm;
  evidence: Evidence;
  sums: FittedSums;
}

/** The part of a result that a new fit leaves as it is. */
export type FitContext = Pick<DimensionResult, 'tau' | 'theiler' | 'norm' | 'evidence'>;

export interface FitOptions {
  region?: [number, number];
  refine?: boolean;
  /** Leaves out the corrections for noise and drift. */
  uncorrected?: boolean;
}

export interface DimensionOptions extends FitOptions {
  /** Null for state vectors as they are. */
  tau: number | null;
  maxDim?: number;
  theiler?: number;
  norm: Norm;
  eps?: number[];
  seed: number;
  /** Of each column, if they are known already. */
  statistics?: SeriesStatistics[];
  change?: Evidence['change'];
  /** Of a column. Without it, the sums alone decide. */
  diagnosisOf?(column: number): Promise<Diagnosis>;
}
