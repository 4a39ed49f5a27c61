import type { LogCurves } from './log-curves.ts';
import type { Plateau } from './plateau.ts';

/**
 * The slope that Gaussian noise with the series' own autocorrelation would show over a plateau: a surrogate
 * test with no surrogates to count. Under a Gaussian kernel of width h, such noise has C = det(I + 2Σ/h²)^−½.
 */
export function linearNoiseSlope(curves: LogCurves, { dimensions, scales, width }: Plateau): number {
  const m = dimensions[dimensions.length - 1];
  const { evidence, norm } = curves.context;
  // The variance along one axis of the ball, over ε².
  const ballVariance = norm === 'max' ? m / 6 : 1 / 4;
  const [low, high] = scales.map((scale) =>
    halfLogDeterminant(evidence.covariance, m, 2 / (ballVariance * Math.exp(2 * curves.x[scale]))),
  );
  return (low - high) / width;
}

/** ½ ln det(I + gain × Σ) over the first m components, by Cholesky's factorisation. */
function halfLogDeterminant(covariance: number[][], m: number, gain: number): number {
  const factor: number[][] = [];
  let total = 0;
  for (let i = 0; i < m; i++) {
    const row: number[] = [];
    factor.push(row);
    for (let j = 0; j <= i; j++) {
      let rest = gain * covariance[i][j];
      for (let k = 0; k < j; k++) rest -= row[k] * factor[j][k];
      row.push(j < i ? rest / factor[j][j] : Math.sqrt(1 + Math.max(0, rest)));
    }
    total += Math.log(row[i]);
  }
  return total;
}
