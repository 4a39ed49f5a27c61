// Two quick looks at how nearest neighbours part: whether they do at all, and roughly how fast.
import { type Cloud, timeRange, timeSpan } from '../neighbours/cloud.ts';
import { NeighbourIndex } from '../neighbours/neighbour-index.ts';
import { spreadPositions } from '../series/subsample.ts';
import { averagedCloud, LEAST_DISTANCE, libraryStep, type Signal, squaredDistance } from './sampling.ts';
import type { Persistence } from './types.ts';

type Pair = [number, number];

const PAIRS = 400;
const MOST_VECTORS = 20_000;
const PERSISTENCE = { dimensions: 16, spansFollowed: 25 };
const RATE = { dimensions: 5, horizonGrowth: 1.25, from: 0.2, to: 0.6 };

/** Null if the series is too short for vectors that span this many mean periods. */
export function persistence({ values, meanPeriod }: Signal, periods: number): Persistence | null {
  const { dimensions } = PERSISTENCE;
  const lag = Math.max(1, Math.round((periods * meanPeriod) / dimensions));
  const span = dimensions * lag;
  const time = Math.floor(Math.min(values.length / 3, PERSISTENCE.spansFollowed * span));
  if (time < span) return null;
  const cloud = averagedCloud(values, lag, dimensions);
  const vectors = timeSpan(cloud)[1] - span - time;
  // Neighbours far apart in time, or a slow drift would hold them together.
  const pairs = nearestPairs(cloud, lag, vectors, Math.floor(vectors / 4));
  if (pairs.length < 2) return null;
  // The vectors that were compared share their noise by selection, so the start is just after them.
  const start = meanLogDistance(cloud, pairs, span);
  const end = Math.max(
    ...[0.6, 0.8, 1].map((share) => meanLogDistance(cloud, pairs, span + Math.floor(share * time))),
  );
  return {
    span,
    time,
    rise: end - start,
    growth: Math.exp(end - meanLogDistance(cloud, pairs, 0)),
    distance: Math.exp(end - meanLogDistance(cloud, unrelated(pairs), span)),
  };
}

/** The slope of the mean ln distance across the middle of its rise; null if it has none. */
export function roughExponent({ values, shortTime, theiler }: Signal): number | null {
  const cloud = averagedCloud(values, shortTime, RATE.dimensions);
  const longest = Math.floor(timeSpan(cloud)[1] / 8);
  const pairs = nearestPairs(cloud, shortTime, timeSpan(cloud)[1] - longest, theiler);
  if (pairs.length === 0 || longest < 2) return null;
  const curve: { horizon: number; level: number }[] = [];
  for (
    let horizon = 0;
    horizon <= longest;
    horizon = Math.max(horizon + 1, Math.round(horizon * RATE.horizonGrowth))
  ) {
    curve.push({ horizon, level: meanLogDistance(cloud, pairs, horizon) });
  }
  const rise = Math.max(...curve.map(({ level }) => level)) - curve[0].level;
  if (rise < LEAST_DISTANCE) return null;
  const crossing = (share: number): number => {
    const target = curve[0].level + share * rise;
    const after = curve.findIndex(({ level }) => level >= target);
    const [a, b] = [curve[after - 1], curve[after]];
    return a.horizon + ((b.horizon - a.horizon) * (target - a.level)) / (b.level - a.level);
  };
  return ((RATE.to - RATE.from) * rise) / (crossing(RATE.to) - crossing(RATE.from));
}

function nearestPairs(cloud: Cloud, lag: number, vectors: number, theiler: number): Pair[] {
  if (vectors <= 0) return [];
  const library = timeRange(0, vectors, libraryStep(lag, vectors, MOST_VECTORS));
  const queries = spreadPositions(vectors, PAIRS);
  const { times } = new NeighbourIndex(cloud, { library }).nearest(queries, { k: 1, theiler });
  return Array.from(queries, (query, q): Pair => [query, times[q]]).filter(([, time]) => time >= 0);
}

/** Each query with another, at offsets that follow no period. */
function unrelated(pairs: Pair[]): Pair[] {
  return pairs.map(([query], q) => [
    query,
    pairs[(q + 1 + ((q * q) % (pairs.length - 1))) % pairs.length][0],
  ]);
}

function meanLogDistance(cloud: Cloud, pairs: Pair[], horizon: number): number {
  let sum = 0;
  for (const [a, b] of pairs) {
    const squares = squaredDistance(cloud, a + horizon, b + horizon);
    sum += Math.log(squares / cloud.components.length + LEAST_DISTANCE ** 2) / 2;
  }
  return sum / pairs.length;
}
