import { standardised } from '../../numerics/moments.ts';
import type { StatisticName, Stretch, SurrogateTest } from './types.ts';

export const LEVEL = 0.05;

/** Larger is further from the null hypothesis: forecasts may only be better, but asymmetry may have either sign. */
const EXTREMITY: Record<StatisticName, (deviation: number) => number> = {
  'forecast-error': (deviation) => -deviation,
  'time-asymmetry': Math.abs,
};

/**
 * The rank test p = (1 + surrogates as extreme) / (1 + count). `rows` holds the statistics of the series, then of each
 * surrogate. Each row counts by its most extreme statistic, so trying several leaves the level exact: Westfall and Young (1993).
 */
export function rankTest(names: StatisticName[], rows: number[][], stretch: Stretch): SurrogateTest {
  const columns = names.map((_, i) => rows.map((row) => row[i]));
  const scores = columns.map((column, i) => Array.from(standardised(column), EXTREMITY[names[i]]));
  // A statistic that is not a number must reject nothing.
  const rankOf = (all: number[]): number => all.filter((score) => !(score < all[0])).length / all.length;
  const p = rankOf(rows.map((_, row) => Math.max(...scores.map((column) => column[row]))));
  const statistics = columns.map(([value, ...surrogates], i) => ({
    name: names[i],
    value,
    surrogates,
    p: rankOf(scores[i]),
  }));
  return { p, rejected: p <= LEVEL, statistics, stretch };
}
