import { mean } from '../../numerics/moments.ts';
import type { LogCurves, Scales } from './log-curves.ts';
import { usableScales } from './usable-scales.ts';

/** The paper's test of a region moves it by this share of its width. */
const SHIFT = 0.2;
/** A short enough piece of any smooth curve is straight, so refining may not shrink a region below this share. */
const LEAST_SHARE = 0.5;

/**
 * The paper's refinement: move either end of a region, a scale at a time, for as long as that lowers the
 * standard error of the slope of the highest curve.
 */
export function refineRegion(curves: LogCurves, region: [number, number]): [number, number] {
  const start = curves.within(region);
  if (start[1] - start[0] < 2) return region;
  const m = curves.sums.curves.length;
  const usable = usableScales(curves, m);
  const [lowest, highest] = [Math.min(usable[0], start[0]), Math.max(usable[1], start[1])];
  const error = ([first, last]: Scales): number => {
    const width = curves.width([first, last]);
    const allowed = first >= lowest && last <= highest && last - first >= 2;
    if (!allowed || width < LEAST_SHARE * curves.width(start)) return Infinity;
    // From scales that hold no pair, the way out is up.
    if (curves.y[m - 1][first] === -Infinity) return Number.MAX_VALUE / (first + 2);
    return Math.sqrt(curves.line(m, first, last).scatter / (last - first - 1)) / width;
  };
  for (let best = start; ; ) {
    const [first, last] = best;
    const moves: Scales[] = [
      [first - 1, last],
      [first + 1, last],
      [first, last - 1],
      [first, last + 1],
    ];
    const next = moves.reduce((a, b) => (error(b) < error(a) ? b : a), best);
    if (next === best) return curves.region(best);
    best = next;
  }
}

/** The largest change in the curves' mean slope when either end of the region, or both, move by 20% of its width. */
export function sensitivity(curves: LogCurves, dimensions: number[], [low, high]: [number, number]): number {
  const slopeIn = (region: [number, number]): number => {
    const scales = curves.within(region);
    return mean(dimensions.map((m) => curves.line(m, ...scales).slope));
  };
  const shifts = [-SHIFT, 0, SHIFT].map((share) => share * (high - low));
  const slope = slopeIn([low, high]);
  const changes = shifts.flatMap((a) => shifts.map((b) => Math.abs(slopeIn([low + a, high + b]) - slope)));
  return Math.max(...changes.filter(Number.isFinite));
}
