export const DYNAMICS = ['chaos', 'regular', 'noisy-cycle', 'nonlinear-noise', 'linear-noise'] as const;

export type Dynamics = (typeof DYNAMICS)[number];
export type Probabilities = Record<Dynamics, number>;

/** Why the dynamics are unknown. */
export type Doubt = 'unclear' | 'unfamiliar' | 'no-exponent' | 'changes';

/** Mean absolute errors, in standard deviations, of forecasts this many samples ahead. */
export interface ForecastError {
  horizon: number;
  linear: number;
  neighbour: number;
}

/** The largest Lyapunov exponent of a fitted model, in nats a sample. */
export interface ModelExponent {
  value: number;
  interval: [low: number, high: number];
}

/** A statistic that weighed much. */
export interface Ground {
  statistic: string;
  /** By how much it raised ln of the odds of the likeliest class, against its mean over the fitted series. */
  weight: number;
}

/** What kind of series a steady stretch is. */
export interface Verdict {
  dynamics: Dynamics | 'unknown';
  /** Null if the model does not apply. */
  probabilities: Probabilities | null;
  doubt: Doubt | null;
  reason: string;
  /** The weightiest first. */
  grounds: Ground[];
  /** Null unless the dynamics are chaos. */
  exponent: ModelExponent | null;
  /** Null if the series changes, or is constant where it is seen. One that it is too short for is null. */
  statistics: Record<string, number | null> | null;
  forecasts: ForecastError[];
  /** The statistics are of the means of this many samples. */
  step: number | null;
}

export interface Part extends Verdict {
  /** The samples of the recording that come before it. */
  skip: number;
  length: number;
}

export interface Diagnosis extends Verdict {
  /** The long steady parts of a series that changes; otherwise none. */
  parts: Part[];
}
