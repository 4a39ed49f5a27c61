import { linearNoiseSlopes } from './linear-noise.ts';
import type { LogCurves } from './log-curves.ts';
import type { Plateau } from './plateau.ts';
import { THRESHOLDS } from './thresholds.ts';
import { independentPoints } from './usable-scales.ts';

/** Why a plateau is no evidence of a dimension. */
export type Flaw =
  | 'flat'
  | 'one-curve-only'
  | 'fills-space'
  | 'too-few-pairs'
  | 'unsettled'
  | 'slope-varies-with-scale'
  | 'as-linear-noise'
  | 'only-at-bulk-scale'
  | 'above-smallest-column';

/** N points can show a dimension of at most 2 log₁₀ N: Eckmann and Ruelle, Physica D 56, 185 (1992). */
function largestVisibleDimension(curves: LogCurves): number {
  return 2 * Math.log10(independentPoints(curves));
}

/** A test that gives a plateau's first flaw, or null if it has none. */
export function flawFinder(curves: LogCurves): (plateau: Plateau) => Flaw | null {
  const embedded = curves.context.tau !== null;
  const largest = largestVisibleDimension(curves);
  const coarsest = coarsestStart(curves);
  const linearSlope = linearNoiseSlopes(curves);
  return (plateau) => {
    const { slope, growth, dimensions } = plateau;
    if (!(slope > THRESHOLDS.leastSlope)) return 'flat';
    if (slope > largest && growth < THRESHOLDS.noisyGrowth) return 'too-few-pairs';
    if (embedded && dimensions.length < 2) return 'one-curve-only';
    if (growth >= THRESHOLDS.noisyGrowth)
      return dimensions[dimensions.length - 1] < THRESHOLDS.roomyDimension ? 'unsettled' : 'fills-space';
    if (plateau.samplingError > THRESHOLDS.mostSlopeError * slope) return 'too-few-pairs';
    if (embedded && !hasSettled(plateau)) return 'unsettled';
    if (Math.abs(plateau.bend) > THRESHOLDS.mostBend * slope) return 'slope-varies-with-scale';
    if (embedded && curves.x[plateau.scales[0]] >= coarsest) return 'only-at-bulk-scale';
    if (!embedded && curves.sums.eps[plateau.scales[0]] > curves.context.evidence.leastSpread)
      return 'above-smallest-column';
    if (embedded && linearSlope(plateau) < slope + THRESHOLDS.linearMargin) return 'as-linear-noise';
    return null;
  };
}

function hasSettled({ slope, growth, dimensions }: Plateau): boolean {
  // The elasticity alone would allow too much growth at low m.
  const allowed = THRESHOLDS.mostElasticity / Math.max(dimensions[1], THRESHOLDS.roomyDimension + 1);
  return dimensions[0] >= slope + THRESHOLDS.leastRoom && Math.abs(growth) <= allowed * slope;
}

/**
 * The abscissa below which a plateau must begin. At scales as wide as the bulk of the values only their tails
 * still add pairs, and the slope of skewed noise levels off; with heavy tails it does so well below the bulk.
 */
function coarsestStart({ sums, context, x }: LogCurves): number {
  const bulk =
    sums.curves[context.evidence.columns - 1]?.c.findIndex((share) => share > THRESHOLDS.saturation) ?? -1;
  if (bulk < 0) return Infinity;
  return x[bulk] < THRESHOLDS.heavyTailedBulk ? x[bulk] - THRESHOLDS.heavyTailedMargin : x[bulk];
}
