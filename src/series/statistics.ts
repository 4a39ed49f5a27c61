import { extent } from '../numerics/extent.ts';
import { moments } from '../numerics/moments.ts';
import { autocorrelation, correlationTimeOf, firstLagBelow, meanPeriod } from './autocorrelation.ts';
import { exactPeriod } from './exact-period.ts';
import { resolvesCurve } from './flow-or-map.ts';
import { estimateNoise } from './noise.ts';
import { ARITHMETIC_RESIDUE, detectQuantum } from './quantization.ts';

/** What is true of the samples, whatever is measured next. Times are in samples, sizes in the data's units. */
export interface SeriesStatistics {
  points: number;
  mean: number;
  min: number;
  max: number;
  range: number;
  standardDeviation: number;
  /**
   * The first lag at which the autocorrelation is half its value at lag 1, so that white noise on top of a signal
   * does not shorten it. It is 1 if successive values are unrelated, and at most a quarter of the length.
   */
  correlationTime: number;
  /** The first lags at which the autocorrelation has fallen to 1/e and to 0; null beyond a quarter of the length. */
  decorrelation: { tau: number | null; firstZero: number | null };
  /** The inverse of the spectrum's mean frequency, without white measurement noise. About 4 for white noise itself. */
  meanPeriod: number;
  /** The standard deviation of white measurement noise; 0 if there is none. It means nothing unless `isResolved`. */
  noise: number;
  /** Whether the samples are close enough to tell a curve from the noise on it. Those of a map are not. */
  isResolved: boolean;
  /** The step to which the values are rounded. */
  quantizationStep: number | null;
  /** The samples after which the series repeats exactly. */
  exactPeriod: number | null;
}

export type TimeScales = Pick<SeriesStatistics, 'correlationTime' | 'isResolved' | 'meanPeriod'>;

export function timeScales(series: Float64Array, correlation = autocorrelation(series)): TimeScales {
  const correlationTime = correlationTimeOf(series, correlation);
  const isResolved = resolvesCurve(correlationTime);
  return { correlationTime, isResolved, meanPeriod: meanPeriod(series, isResolved) };
}

/** Two passes over the series; all else comes from samples of it, in a few milliseconds at any length. */
export function characterise(series: Float64Array): SeriesStatistics {
  const points = series.length;
  const { min, max } = extent(series);
  const { mean, standardDeviation } = moments(series, { min, max });
  const correlation = autocorrelation(series);
  const lagBelow = (level: number): number | null => firstLagBelow(correlation, level, Math.ceil(points / 4));
  const noise = estimateNoise(series);
  return {
    points,
    mean,
    min,
    max,
    range: max - min,
    standardDeviation,
    ...timeScales(series, correlation),
    decorrelation: { tau: lagBelow(1 / Math.E), firstZero: lagBelow(0) },
    noise: noise > ARITHMETIC_RESIDUE * Math.max(-min, max) ? noise : 0,
    quantizationStep: detectQuantum(series),
    exactPeriod: exactPeriod(series, standardDeviation),
  };
}
