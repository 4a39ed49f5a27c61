// The sample of a series on which embeddings are tried. Its size bounds the time at any length.

import type { Norm } from '../compute/contract.ts';
import { stateCloud, valuesAt } from '../neighbours/cloud.ts';
import { NeighbourIndex } from '../neighbours/neighbour-index.ts';
import { standardised } from '../numerics/moments.ts';
import type { SeriesStatistics } from '../series/statistics.ts';
import { SAMPLES, spreadPositions, spreadTimes } from '../series/subsample.ts';

export const NEIGHBOURS = 8;
const HORIZONS = 8;
const QUERIES = 600;

/** All embeddings share one, so that two can be compared query by query. Vectors are named by their place in `times`. */
export interface Trial {
  series: Float64Array;
  statistics: SeriesStatistics;
  /** Evenly spread over the series. */
  times: Uint32Array;
  queries: Uint32Array;
  /** The Theiler window, in places. */
  theiler: number;
  /** Queries within one reach of each other err together, so their errors are averaged in this many blocks. */
  blocks: number;
  horizons: number[];
  /** [horizon][place], in standard deviations from the mean. */
  futures: Float64Array[];
}

/** Vectors may look `span` samples back and forecasts `reach` ahead. Null if that leaves a query too few neighbours. */
export function planTrial(
  series: Float64Array,
  statistics: SeriesStatistics,
  { span, reach, theiler, seed }: { span: number; reach: number; theiler: number; seed: number },
): Trial | null {
  const steps = Array.from({ length: HORIZONS }, (_, i) =>
    Math.max(1, Math.round(((i + 1) * reach) / HORIZONS)),
  );
  const horizons = [...new Set(steps)];
  const available = series.length - span - Math.max(...horizons);
  const times = spreadTimes(span, span + available, SAMPLES, seed);
  // A time may lie anywhere in its stretch, which the window must allow for.
  const places = available > SAMPLES ? Math.ceil((theiler * SAMPLES) / available) + 1 : theiler;
  if (times.length - (2 * places + 1) < NEIGHBOURS) return null;
  const futures = horizons.map((horizon) => shifted({ series, statistics, times }, horizon));
  const queries = spreadPositions(times.length, QUERIES, seed + 1);
  const blocks = Math.min(queries.length, Math.ceil(available / reach));
  return { series, statistics, times, queries, theiler: places, blocks, horizons, futures };
}

/** x[t + lag] at each time, in standard deviations from the mean. */
export function shifted(
  { series, statistics, times }: Pick<Trial, 'series' | 'statistics' | 'times'>,
  lag: number,
): Float64Array {
  return standardised(valuesAt(series, times, lag), statistics);
}

/** The components x[t], x[t − τ], … of vectors that look back. */
export function pastValues(trial: Trial, tau: number, dimensions: number): Float64Array[] {
  return Array.from({ length: dimensions }, (_, c) => shifted(trial, -c * tau));
}

export function indexOf(past: Float64Array[], dimensions: number, norm: Norm = 'euclidean'): NeighbourIndex {
  return new NeighbourIndex(stateCloud(past.slice(0, dimensions)), { norm });
}
