import type { NeighbourIndex } from '../neighbours/neighbour-index.ts';
import { SINGLE_PRECISION } from '../series/quantization.ts';
import type { SeriesStatistics } from '../series/statistics.ts';
import { quantile } from '../series/subsample.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { Trial } from './trial.ts';

/** Kennel's tolerances: the growth of a distance, and a distance in standard deviations, that make a neighbour false. */
const R_TOL = 10;
const A_TOL = 2;
/** In standard deviations of the noise, which alone parts one pair in 2,000 this far. */
const NOISE_GAP = 5;

export interface FalseNeighbours {
  share: number;
  /** The median gap that the next component opens between neighbours, over its median change from the last. */
  gapRatio: number;
}

/** In standard deviations. The sharp turns of a coarse series read as noise, so it gets no allowance for that. */
export function smallestFalseGap({ noise, standardDeviation, correlationTime }: SeriesStatistics): number {
  const isFine = correlationTime > THRESHOLDS.coarseCorrelationTime;
  return Math.max(THRESHOLDS.smallestGap, isFine ? (NOISE_GAP * noise) / standardDeviation : 0);
}

/**
 * False nearest neighbours, after Kennel, Brown and Abarbanel, Phys. Rev. A 45, 3403 (1992). A neighbour at distance
 * R is false if the next component opens a gap above R_tol × R, or takes the distance beyond A_tol standard
 * deviations. Gaps that noise or quantization explain do not count under the first test.
 */
export function falseNeighbours(
  index: NeighbourIndex,
  { statistics, queries, theiler }: Trial,
  { last, next, smallestGap }: { last: Float64Array; next: Float64Array; smallestGap: number },
): FalseNeighbours {
  const { standardDeviation, quantizationStep } = statistics;
  // An exact repeat is a true neighbour at any m, and so says nothing. Rounded values are equal by chance.
  const beyond = quantizationStep === null ? SINGLE_PRECISION : undefined;
  const hidden = (quantizationStep ?? 0) / 2 / standardDeviation;
  const { times, distances } = index.nearest(queries, { k: 1, theiler, beyond });
  const gaps = new Float64Array(queries.length);
  const changes = new Float64Array(queries.length);
  let falseCount = 0;
  for (let q = 0; q < queries.length; q++) {
    const gap = times[q] < 0 ? 0 : Math.abs(next[queries[q]] - next[times[q]]);
    const isParted = gap > Math.max(smallestGap, R_TOL * (distances[q] + hidden));
    if (isParted || gap ** 2 + distances[q] ** 2 > A_TOL ** 2) falseCount++;
    gaps[q] = gap + hidden;
    changes[q] = Math.abs(next[queries[q]] - last[queries[q]]);
  }
  const median = (values: Float64Array): number => quantile(values.sort(), 1 / 2);
  return { share: falseCount / queries.length, gapRatio: median(gaps) / median(changes) };
}

export function firstWithFewFalse(tests: FalseNeighbours[]): number | null {
  const { fewFalse, tolerablyFalse } = THRESHOLDS;
  const isFew = ({ share }: FalseNeighbours, i: number): boolean =>
    share < fewFalse || (share < tolerablyFalse && tests[i + 1]?.share > share / 2);
  return 1 + tests.findIndex(isFew) || null;
}

/** The first m beyond which no other halves the share of false neighbours, however many remain. */
export function whereFalseLevelOff(tests: FalseNeighbours[]): number {
  const least = Math.min(...tests.map(({ share }) => share));
  return 1 + tests.findIndex(({ share }) => share <= 2 * least + THRESHOLDS.fewFalse);
}

/** Whether neighbours foretell each other's next component at any of these m. Those of red noise are true, but do not. */
export function foretellNextComponent(tests: FalseNeighbours[]): boolean {
  return tests.some(({ gapRatio }) => gapRatio < THRESHOLDS.foretold);
}
