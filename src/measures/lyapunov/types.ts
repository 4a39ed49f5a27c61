import type { LocalMaps, Persistence } from '../../stretching/types.ts';

export type Interval = [low: number, high: number];
export type CurveMethod = 'rosenstein' | 'kantz';
export type LyapunovVerdict = 'positive' | 'zero' | 'noise-like' | 'inconsistent' | 'too-short';

/** The estimate that no option of the curve changes. */
export interface AutomaticEstimate {
  exponent: number | null;
  interval: Interval | null;
  verdict: LyapunovVerdict;
  reason: string;
  /** What gave a positive exponent. Results before version 0.3.0 do not say, and had only the maps. */
  source?: 'local-maps' | 'diagnosis' | 'neighbours';
  persistence: Persistence | null;
  maps: LocalMaps | null;
  /** The same with longer vectors, fitted only if `maps` settle. */
  longerMaps: LocalMaps | null;
}

/** How the divergence curve was made. */
export interface Curve {
  method: CurveMethod;
  /** The vectors whose neighbours were followed. */
  references: number;
  /** Kantz's neighbourhood, in the data's units. */
  radius: number | null;
  /** The curves of stretches of the series, for a slope's interval. Windows keep none. */
  parts: number[][];
}

/** The least-squares line through the divergence curve, over a range of steps. */
export interface Fit {
  range: Interval;
  slope: number;
  intercept: number;
  interval: Interval | null;
}

export interface LyapunovResult {
  /** In nats a sample. */
  exponent: number | null;
  interval: Interval | null;
  perTime: number | null;
  verdict: LyapunovVerdict;
  reason: string;
  /** Where the exponent comes from: the automatic estimate, or the slope of the curve. */
  method: 'automatic' | CurveMethod;
  /** The mean ln distance of neighbours, in the data's units, after 0, 1, 2, … samples. */
  divergence: number[];
  curve: Curve;
  fit: Fit | null;
  automatic: AutomaticEstimate;
  /** Those of the curve. */
  tau: number;
  dimension: number;
  theiler: number;
  dt: number | null;
}
