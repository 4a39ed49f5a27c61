import { InputError } from '../../errors.ts';
import { extent } from '../../numerics/extent.ts';

/** Points nearer than this share of the range differ only by the rounding residue of equal values. */
const COINCIDENT = 2 ** -44;

/**
 * The Menger curvature at each point (x[j], x[j−τ]) that has two neighbours: N − τ − 2 values,
 * of which [i] belongs to j = i + τ + 1.
 */
export function pointCurvature(series: Float64Array, tau: number): Float64Array {
  checkCurvatureDelay(series.length, tau);
  const { min, max } = extent(series);
  const values = new Float64Array(series.length - tau - 2);
  for (let i = 0; i < values.length; i++) values[i] = curvatureAt(series, i + tau + 1, tau, 1 / (max - min));
  return values;
}

/**
 * 2|u×v| / (|u||v||u+v|) for the steps u into and v out of (x[j], x[j−τ]); 0 if two of the points coincide.
 * `scale` is the inverse of the range, and keeps the sixth powers within f64.
 */
export function curvatureAt(series: Float64Array, j: number, tau: number, scale: number): number {
  const ux = (series[j] - series[j - 1]) * scale;
  const vx = (series[j + 1] - series[j]) * scale;
  const uy = (series[j - tau] - series[j - tau - 1]) * scale;
  const vy = (series[j - tau + 1] - series[j - tau]) * scale;
  const u = ux * ux + uy * uy;
  const v = vx * vx + vy * vy;
  const w = (ux + vx) * (ux + vx) + (uy + vy) * (uy + vy);
  const least = COINCIDENT * COINCIDENT;
  if (!(u > least && v > least && w > least)) return 0;
  return (2 * scale * Math.abs(ux * vy - uy * vx)) / Math.sqrt(u * v * w);
}

export function checkCurvatureDelay(points: number, tau: number): void {
  if (Number.isInteger(tau) && tau >= 1 && tau <= points - 3) return;
  throw new InputError(
    `The curvature of ${points} points needs a whole delay from 1 to ${Math.max(1, points - 3)}, not ${tau}.`,
  );
}
