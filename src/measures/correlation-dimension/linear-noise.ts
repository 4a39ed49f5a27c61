import { factorise, logDeterminant } from '../../numerics/cholesky.ts';
import type { LogCurves } from './log-curves.ts';
import type { Plateau } from './plateau.ts';

/**
 * The slope that Gaussian noise with the series' own autocorrelation would show over a plateau. It needs no
 * surrogates: under a Gaussian kernel of width h, noise whose vectors have the covariance Σ has C = det(I + 2Σ/h²)^−½.
 */
export function linearNoiseSlopes({ x, context }: LogCurves): (plateau: Plateau) => number {
  const known = new Map<number, number>();
  function lnC(m: number, scale: number): number {
    const key = m * x.length + scale;
    // h²/ε² for the kernel that best stands for a ball of radius ε.
    const variance = context.norm === 'max' ? m / 6 : 1 / 4;
    const value =
      known.get(key) ??
      -halfLogDeterminant(context.evidence.covariance, m, 2 / (variance * Math.exp(2 * x[scale])));
    known.set(key, value);
    return value;
  }
  return ({ dimensions, scales: [first, last], width }) => {
    const m = dimensions[dimensions.length - 1];
    return (lnC(m, last) - lnC(m, first)) / width;
  };
}

/** ½ ln det(I + gain × Σ) over the first m components. */
function halfLogDeterminant(covariance: number[][], m: number, gain: number): number {
  const rows = covariance.slice(0, m);
  const matrix = Float64Array.from(rows.flat(), (entry) => gain * entry);
  factorise(matrix, rows.length, 1);
  return logDeterminant(matrix, rows.length) / 2;
}
