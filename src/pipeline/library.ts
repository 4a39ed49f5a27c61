// The public functions. Each opens a backend and closes it again, so that a program exits by itself.
import { openBackend } from '../compute/open-backend.ts';
import type { Compute } from '../compute/schedule.ts';
import { analyzeOn, delayOn, dimensionOn } from './analyze.ts';
import { type Options, settingsFrom } from './options.ts';
import type { DelayAnalysis, DimensionAnalysis, Result } from './result.ts';
import { checkedColumns, checkedSeries } from './series.ts';

/** A default analysis costs about as much as this many pairs for each point. */
const PAIRS_PER_POINT = 3000;

/**
 * The delay, the embedding dimension and the correlation dimension of a series, with a verdict.
 * Rejects with an InputError for bad data or options, and with the signal's reason when aborted.
 *
 * @example
 * const { delay, dimension } = await analyze(samples);
 */
export async function analyze(series: ArrayLike<number>, options: Options = {}): Promise<Result> {
  const settings = settingsFrom(options);
  const checked = checkedSeries(series);
  return withBackend(options, checked.length, (compute) => analyzeOn(compute, checked, settings));
}

/** The curvature and mutual information profiles of a series, and the delay. */
export async function analyzeDelay(series: ArrayLike<number>, options: Options = {}): Promise<DelayAnalysis> {
  const settings = settingsFrom(options);
  const checked = checkedSeries(series);
  return withBackend(options, checked.length, (compute) => delayOn(compute, checked, settings));
}

/** The correlation sums and dimension of a series, or of state vectors given as an array of columns. */
export async function analyzeDimension(
  data: ArrayLike<number> | ArrayLike<number>[],
  options: Options = {},
): Promise<DimensionAnalysis> {
  const settings = settingsFrom(options);
  const isColumns = Array.isArray(data) && typeof data[0] === 'object';
  const columns = checkedColumns(isColumns ? data : [data as ArrayLike<number>]);
  return withBackend(options, columns[0].length, (compute) => dimensionOn(compute, columns, settings));
}

export async function withBackend<T>(
  { backend: choice = 'auto', threads, exact, signal, onProgress }: Options,
  points: number,
  use: (compute: Compute) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const work = points * (exact ? points / 2 : PAIRS_PER_POINT);
  const backend = await openBackend({ backend: choice, threads, work });
  try {
    return await use({ backend, signal, onProgress });
  } finally {
    await backend.close();
  }
}
