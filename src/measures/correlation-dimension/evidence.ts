import type { Norm } from '../../compute/contract.ts';
import { defaultTheilerWindow } from '../../embedding/theiler-window.ts';
import { componentsAt } from '../../neighbours/cloud.ts';
import { components, type Embedding, vectorCount } from '../../neighbours/vectors.ts';
import { centre, standardised } from '../../numerics/moments.ts';
import { dot } from '../../numerics/products.ts';
import type { SeriesStatistics } from '../../series/statistics.ts';
import { SAMPLES, spreadPositions } from '../../series/subsample.ts';
import { closePairs } from './close-pairs.ts';
import { returnsOf } from './drift.ts';
import { jumpShare } from './jumps.ts';
import { LINEAR_TERMS, pairForecasts } from './pair-forecasts.ts';
import type { PairEvidence, SeriesFacts } from './types.ts';

/** The fewer vectors a neighbour is chosen from, the larger the scale that it tells of. */
const CANDIDATES = [20_000, 4000, 800, 160, 32];
/** In quarter cycles. */
const HORIZONS = [1, 2, 4, 8, 16, 32, 64];
/** The longest horizon, and the linear model's past, as a share of the series. */
const LONGEST_SHARE = 1 / 8;

/** The columns' statistics as one set, under the names that results store. */
export function seriesFacts(columns: SeriesStatistics[]): SeriesFacts {
  const largest = columns[largestColumn(columns)];
  const most = (value: (column: SeriesStatistics) => number): number => Math.max(...columns.map(value));
  const period = columns.reduce(
    (common, { exactPeriod }) => leastCommonMultiple(common, exactPeriod ?? 0),
    1,
  );
  return {
    columns: columns.length,
    quantum: most(({ quantizationStep }) => quantizationStep ?? 0) || null,
    spread: largest.standardDeviation,
    leastSpread: Math.min(...columns.map(({ standardDeviation }) => standardDeviation)),
    correlationTime: largest.correlationTime,
    noise: columns.every(({ isResolved }) => isResolved) ? most(({ noise }) => noise) : null,
    period: period > 0 && period <= largest.points / 4 ? period : null,
  };
}

/** See `Evidence.covariance`. */
export function vectorCovariance(embedding: Embedding, standardDeviation: number): number[][] {
  const times = spreadPositions(vectorCount(embedding), SAMPLES);
  const parts = componentsAt({ columns: embedding.columns, components: components(embedding) }, times).map(
    (values) => standardised(values, { mean: values[0], standardDeviation }),
  );
  for (const values of parts) centre(values);
  return parts.map((a, row) => parts.slice(0, row + 1).map((b) => dot(a, b) / times.length));
}

/** What becomes of close pairs of delay vectors, as seen in the largest column. The sums cannot show it. */
export function pairEvidence(embedding: Embedding, columns: SeriesStatistics[], norm: Norm): PairEvidence {
  const largest = largestColumn(columns);
  const series = embedding.columns[largest];
  const { points, meanPeriod, standardDeviation } = columns[largest];
  const longest = LONGEST_SHARE * points;
  // A good delay is about a quarter of a cycle, but a given one may be far shorter.
  const quarter = Math.max(embedding.tau, Math.round(meanPeriod / 4));
  const step = Math.max(1, Math.floor(Math.min(quarter / 2, longest / LINEAR_TERMS)));
  const horizons = HORIZONS.map((count) => count * quarter).filter((horizon) => horizon <= longest);
  const span: [number, number] = [(LINEAR_TERMS - 1) * step, points - Math.max(1, ...horizons)];
  const theiler = defaultTheilerWindow(columns[largest]);
  const length = span[1] - span[0];
  const levels = CANDIDATES.filter((_, i) => !(CANDIDATES[i + 1] >= length))
    .map((candidates) => closePairs(embedding, { span, theiler, norm }, candidates))
    .filter((found) => found.length > 0);
  if (levels.length === 0) return { jumps: 0, forecast: [], returns: [] };
  const [pairs] = levels;
  return {
    jumps: jumpShare(series, pairs, {
      step: Math.ceil(Math.min(step, embedding.tau / 2)),
      theiler,
      standardDeviation,
    }),
    forecast:
      horizons.length > 0 ? pairForecasts(series, pairs, { step, horizons, scale: columns[largest] }) : [],
    returns: levels.map((found) => returnsOf(found, length)).sort((a, b) => a.distance - b.distance),
  };
}

function largestColumn(columns: SeriesStatistics[]): number {
  const sizes = columns.map(({ standardDeviation }) => standardDeviation);
  return sizes.indexOf(Math.max(...sizes));
}

function leastCommonMultiple(a: number, b: number): number {
  const divisor = (x: number, y: number): number => (y === 0 ? x : divisor(y, x % y));
  return a === 0 || b === 0 ? 0 : (a / divisor(a, b)) * b;
}
