import type { SumCurve } from './types.ts';

/** What one random sample of the pairs found. */
export interface Sample {
  /** [m − 1][scale]: the sampled pairs within that scale. */
  within: number[][];
  /** The chance of each pair to be in the sample. */
  chance: number;
  /** It holds for m ≥ `boxed`, and for the scales before `reach`. */
  boxed: number;
  reach: number;
}

export interface Estimate {
  hits: number;
  /** The sum of the samples' chances, so hits / weight estimates the count. */
  weight: number;
  /** The variance of the hits, over their mean. */
  dispersion: number;
}

/**
 * Pools the samples that hold for a dimension and scale. Groups are drawn independently for each vector, so
 * any two pairs enter a sample independently, even if they share a vector. The hits then have a binomial
 * variance however correlated the series is in time.
 */
export function pool(samples: Sample[], m: number, scale: number): Estimate {
  let hits = 0;
  let weight = 0;
  let variance = 0;
  for (const { within, chance, boxed, reach } of samples) {
    if (m < boxed || m > within.length || scale >= reach) continue;
    if (chance === 1) return { hits: within[m - 1][scale], weight: 1, dispersion: 0 };
    hits += within[m - 1][scale];
    weight += chance;
    variance += chance * (1 - chance);
  }
  return { hits, weight, dispersion: variance / weight };
}

/** The first sample covers every dimension and scale. `bias` is a relative error that all samples share. */
export function pooledCurves(samples: Sample[], pairs: number, bias: number): SumCurve[] {
  const [top] = samples;
  const curves = top.within.map((row, index): SumCurve => {
    const estimates = row.map((_, scale) => pool(samples, index + 1, scale));
    const c = estimates.map(({ hits, weight }) => Math.min(1, hits / (weight * pairs)));
    const relativeError = estimates.map(({ hits, weight, dispersion }, scale) => {
      if (dispersion === 0) return 0;
      if (hits === 0) return 1;
      // The first sample's size is known, so it errs less as C nears 1.
      const open = weight === top.chance ? 1 - c[scale] + 1 / hits : 1;
      return Math.min(1, Math.sqrt(open * (dispersion / hits + bias * bias)));
    });
    return { m: index + 1, c, relativeError };
  });
  makeMonotone(curves);
  return curves;
}

/** C grows with ε and falls with m. Estimates from different samples may cross, within their errors. */
function makeMonotone(curves: SumCurve[]): void {
  for (let index = curves.length - 1; index >= 0; index--) {
    const { c, relativeError } = curves[index];
    for (let scale = 0; scale < c.length; scale++) {
      if (relativeError[scale] === 0) continue;
      c[scale] = Math.max(c[scale], c[scale - 1] ?? 0, curves[index + 1]?.c[scale] ?? 0);
    }
  }
}
