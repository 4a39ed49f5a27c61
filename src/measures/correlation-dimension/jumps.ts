import { centralRange } from '../../series/subsample.ts';
import type { Pair } from './close-pairs.ts';
import { THRESHOLDS } from './thresholds.ts';

/** Bounds the time spent on a pair at rest. */
const MOST_STEPS = 4000;

/**
 * The share of the closest pairs that do not move off together. Each pair is followed until one of the two has moved
 * by a standard deviation. It has jumped if the other is then nearer to where it began than to its partner, or if
 * neither ever moves. Close states of a deterministic system leave together, however long they wait. Those of
 * rests, or of the quiet between random events, leave at unrelated times, though their sums can follow a power law.
 */
export function jumpShare(
  series: Float64Array,
  pairs: Pair[],
  { step, theiler, standardDeviation }: { step: number; theiler: number; standardDeviation: number },
): number {
  const closest = separateApproaches(
    pairs.slice(0, Math.ceil(THRESHOLDS.closestShare * pairs.length)),
    theiler,
  );
  // A few outliers can raise the standard deviation above any move of the signal.
  const [low, high] = centralRange(series, 0.01);
  const move = Math.min(standardDeviation, (high - low) / 2);
  const jumps = ({ first, second, distance }: Pair): boolean => {
    const longest = Math.min(MOST_STEPS * step, series.length - 1 - Math.max(first, second));
    for (let lag = step; lag <= longest; lag += step) {
      const a = series[first + lag];
      const b = series[second + lag];
      const moved = Math.max(Math.abs(a - series[first]), Math.abs(b - series[second]));
      if (moved > move) return Math.abs(a - b) > Math.max(moved / 2, THRESHOLDS.jumpFactor * distance);
    }
    return true;
  };
  return closest.length > 0 ? closest.filter(jumps).length / closest.length : 0;
}

/** Two stretches of trajectory that pass each other give many pairs at nearly one lag. Only the closest is kept. */
function separateApproaches(pairs: Pair[], theiler: number): Pair[] {
  const kept: Pair[] = [];
  for (const pair of pairs) {
    const isRepeat = ({ first, second }: Pair): boolean =>
      Math.abs(Math.min(first, second) - Math.min(pair.first, pair.second)) <= theiler &&
      Math.abs(Math.abs(first - second) - Math.abs(pair.first - pair.second)) <= theiler / 8;
    if (!kept.some(isRepeat)) kept.push(pair);
  }
  return kept;
}
