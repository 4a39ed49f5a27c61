// The automatic estimate has delay vectors of its own. A delay that suits forecasts may skip a map's steps, and a
// dimension that unfolds the attractor is too low to average noise away.
import { type Cloud, delayCloud } from '../neighbours/cloud.ts';
import { standardised } from '../numerics/moments.ts';
import { runningMeans } from '../series/smoothing.ts';
import type { TimeScales } from '../series/statistics.ts';
import { SAMPLES, spreadPositions } from '../series/subsample.ts';

/** A series in standard deviations from its mean, with its time scales in samples. */
export interface Signal {
  values: Float64Array;
  meanPeriod: number;
  /** A step over which the series changes smoothly: a sixth of a cycle, the rise of a spike, or 1 for a map. */
  shortTime: number;
  theiler: number;
}

/** In standard deviations. Below it, distances are the rounding of the arithmetic or of a file's digits. */
export const LEAST_DISTANCE = 1e-5;

const LAG_GROWTH = 1.15;

export function signalOf(
  series: Float64Array,
  { meanPeriod, isResolved }: TimeScales,
  theiler: number,
): Signal {
  const values = standardised(series);
  return { values, meanPeriod, theiler, shortTime: isResolved ? steepestLag(values, meanPeriod) : 1 };
}

/** The lag l from which to 2l the mean squared increment grows fastest. White noise adds the same at both. */
export function steepestLag(values: Float64Array, meanPeriod: number): number {
  const longest = Math.floor(Math.min(meanPeriod / 2, values.length / 8));
  const times = spreadPositions(values.length - 2 * longest, SAMPLES);
  let steepest = { lag: 1, growth: -Infinity };
  for (let lag = 1; lag <= longest; lag = Math.ceil(lag * LAG_GROWTH)) {
    const growth = incrementGrowth(values, times, lag);
    if (growth > steepest.growth) steepest = { lag, growth };
  }
  return steepest.lag;
}

function incrementGrowth(values: Float64Array, times: Uint32Array, lag: number): number {
  let sum = 0;
  for (let i = 0; i < times.length; i++) {
    const near = values[times[i] + lag] - values[times[i]];
    const far = values[times[i] + 2 * lag] - values[times[i]];
    sum += far * far - near * near;
  }
  return sum / lag;
}

/**
 * Vectors of the means of `dimensions` successive runs of `lag` samples. The means use every sample against the
 * noise, and a finite filter changes no exponent (Broomhead, Huke and Muldoon, J. R. Stat. Soc. B 54, 373, 1992).
 */
export function averagedCloud(values: Float64Array, lag: number, dimensions: number): Cloud {
  const means = lag === 1 ? values : runningMeans(values, lag);
  return delayCloud(means, { tau: lag, dimensions, direction: 'forward' });
}

/** Between the vectors at two times, in a cloud of one column. */
export function squaredDistance({ columns, components }: Cloud, a: number, b: number): number {
  const values = columns[0];
  let sum = 0;
  for (let c = 0; c < components.length; c++)
    sum += (values[a + components[c].lag] - values[b + components[c].lag]) ** 2;
  return sum;
}

/** Vectors a small part of a lag apart are all but equal, and would crowd other passes out of a neighbourhood. */
export function libraryStep(lag: number, vectors: number, most: number): number {
  return Math.max(1, Math.round(lag / 4), Math.ceil(vectors / most));
}
