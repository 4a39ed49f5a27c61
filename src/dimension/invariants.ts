import { encounters } from './encounters.ts';
import type { LogCurves } from './log-curves.ts';
import type { Plateau } from './plateau.ts';

/** Noise adds 1 to the slope for each added component, an attractor 0; the floor is half way. */
const NOISY_GROWTH = 0.5;
/** An octave, in ln ε. */
const LOCAL_WIDTH = Math.LN2;
/** The growth is a difference of two local slopes, so it needs more encounters than a fit does. */
const CONVINCING_ENCOUNTERS = 100;

/**
 * Takens' maximum-likelihood estimate, in Ellner's form for a range of scales:
 * (C(high) − C(low)) / ∫ C d ln ε, with C a power law between scales.
 */
export function takensEstimate({ x, y }: LogCurves, { dimensions, scales: [first, last] }: Plateau): number {
  const lnC = y[dimensions[dimensions.length - 1] - 1];
  let integral = 0;
  for (let i = first; i < last; i++) {
    const rise = lnC[i + 1] - lnC[i];
    integral += (x[i + 1] - x[i]) * Math.exp(lnC[i]) * (rise === 0 ? 1 : Math.expm1(rise) / rise);
  }
  return (Math.exp(lnC[last]) - Math.exp(lnC[first])) / integral;
}

/** K₂ per sample, from C ∝ ε^d₂ exp(−m τ K₂) over the plateau. State vectors have no τ, and so none. */
export function correlationEntropy({ y, context }: LogCurves, plateau: Plateau): number | null {
  if (context.tau === null) return null;
  const [low, high] = plateau.dimensions.slice(-2);
  const [first, last] = plateau.scales;
  let gap = 0;
  for (let i = first; i <= last; i++) gap += (y[low - 1][i] - y[high - 1][i]) / (last - first + 1);
  // Euclidean distances grow as √m even where trajectories do not part.
  const stretch = context.norm === 'euclidean' ? (plateau.slope / 2) * Math.log(high / low) : 0;
  return Math.max(0, gap - stretch) / context.tau;
}

/** The largest scale below a plateau at which added components raise the slope as they do in noise, as ln ε. */
export function noiseFloor(curves: LogCurves, { slope, scales }: Plateau): number | null {
  const { x, sums, context } = curves;
  // The lowest curves that hold the attractor reach furthest down.
  const low = Math.ceil(slope + 0.5);
  const high = Math.min(low + 2, sums.curves.length);
  if (high <= low) return null;
  for (let centre = scales[0]; centre > 0; centre--) {
    const first = x.findLastIndex((value) => value <= x[centre] - LOCAL_WIDTH / 2);
    const last = x.findIndex((value) => value >= x[centre] + LOCAL_WIDTH / 2);
    if (first < 0 || last < 0 || sums.eps[first] < (context.evidence.quantum ?? 0)) break;
    if (encounters(curves, high, first) < CONVINCING_ENCOUNTERS) break;
    const growth =
      (curves.line(high, first, last).slope - curves.line(low, first, last).slope) / (high - low);
    if (growth >= NOISY_GROWTH) return curves.lnEps[centre];
  }
  return null;
}
