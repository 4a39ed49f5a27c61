import { span } from '../../description.ts';
import { isRandom, mayHaveAttractor } from '../../diagnosis/classes.ts';
import { resolvesCurve } from '../../series/flow-or-map.ts';
import type { Choice } from './choice.ts';
import { soonShare } from './drift.ts';
import type { LogCurves } from './log-curves.ts';
import type { Plateau } from './plateau.ts';
import type { Flaw } from './plateau-flaw.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { DimensionResult } from './types.ts';
import { independentPoints } from './usable-scales.ts';

export type Judgement = Pick<DimensionResult, 'verdict' | 'reason'>;

/** With fewer unrelated stretches than this, it is the length that leaves no usable scales. */
const FEW_STRETCHES = 100;

/** The verdict on the best plateau, if there is one. The sums' own tests come first, and then the diagnosis. */
export function judgement(curves: LogCurves, choice: Choice | null): Judgement {
  const { period, correlationTime, diagnosis } = curves.context.evidence;
  if (period !== null && !isRandom(diagnosis?.dynamics)) {
    const bare = period <= THRESHOLDS.longestBareOrbit && !resolvesCurve(correlationTime);
    if (bare || !choice || choice.flaw) return periodic(period);
  }
  if (!choice) return nothingToFit(curves);
  if (!choice.flaw) return refusal(curves, choice) ?? converged(curves, choice.plateau);
  const { verdict, reason } = flawedPlateau(curves, choice.plateau, choice.flaw);
  // Only the diagnosis may call a series noise.
  const isOverruled = verdict === 'noise-like' && diagnosis && !isRandom(diagnosis.dynamics);
  return { verdict: isOverruled ? 'not-converged' : verdict, reason };
}

/** Why a sound plateau gives no dimension after all; null if it does. */
function refusal({ context, sums }: LogCurves, { plateau, interval }: Choice): Judgement | null {
  const { change, diagnosis } = context.evidence;
  const shown = `The sums show a slope of about ${plateau.slope.toFixed(1)}, but`;
  // The closest returns of a cycle or a torus come at a few lags, which may be short by chance.
  const neverReturns =
    soonShare(context.evidence, sums.eps[plateau.scales[0]]) > THRESHOLDS.mostDriftShare &&
    (change || (diagnosis && diagnosis.dynamics !== 'regular'));
  if (change === 'step' || neverReturns) {
    const reason = `${shown} the series is not stationary, so they mix unlike parts. Analyse a steady stretch, or remove a drift with \`highpass\`.`;
    return { verdict: 'no-scaling-region', reason };
  }
  if (diagnosis && !mayHaveAttractor(diagnosis)) {
    const verdict = isRandom(diagnosis.dynamics) ? 'noise-like' : 'not-converged';
    return { verdict, reason: `${shown} the diagnosis finds no attractor to measure.` };
  }
  if (interval[1] - interval[0] <= plateau.slope) return null;
  return { verdict: 'not-converged', reason: `${shown} it could lie anywhere in ${span(interval)}.` };
}

function converged({ correction }: LogCurves, { slope, width, dimensions }: Plateau): Judgement {
  const curves = dimensions.length > 1 ? `, for ${fitted(dimensions)}` : '';
  return {
    verdict: 'converged',
    reason: `${correction ? 'Corrected for the noise, the' : 'The'} slope holds at ${slope.toFixed(2)} over a factor of ${Math.exp(width).toFixed(1)} in ε${curves}.`,
  };
}

function flawedPlateau(curves: LogCurves, { slope, growth, dimensions }: Plateau, flaw: Flaw): Judgement {
  const about = slope.toFixed(1);
  const change = `${growth < 0 ? 'falls' : 'rises'} by ${Math.abs(growth).toFixed(2)} with each added dimension (${fitted(dimensions)})`;
  const judgements: Record<Flaw, Judgement> = {
    flat: {
      verdict: 'no-scaling-region',
      reason:
        'The sums hardly change over these scales: the points lie in a few clusters, or all within reach.',
    },
    'one-curve-only': {
      verdict: independentPoints(curves) < FEW_STRETCHES ? 'too-few-points' : 'not-converged',
      reason:
        'One embedding dimension cannot show that the slope settles. Use a larger one, or a longer series.',
    },
    'fills-space': {
      verdict: 'noise-like',
      reason: `The slope ${change}, so the vectors fill their space at the scales that can be seen.`,
    },
    'too-few-pairs': {
      verdict: 'too-few-points',
      reason: `There are too few close pairs to support a slope of ${about}: ${stretches(curves)}.`,
    },
    unsettled: {
      verdict: 'not-converged',
      reason: `The slope has not settled below the embedding dimension: it is about ${about}, and ${change}.`,
    },
    'slope-varies-with-scale': {
      verdict: 'no-scaling-region',
      reason: `The sums follow no power law: the local slope, about ${about}, changes with the scale.`,
    },
    'only-at-bulk-scale': {
      verdict: 'no-scaling-region',
      reason: `The slope levels off near ${about} only at scales as large as the bulk of the values, where that of noise can too.`,
    },
    'above-smallest-column': {
      verdict: 'no-scaling-region',
      reason: `The slope levels off near ${about} only at scales larger than the smallest column, which then plays no part. Rescale columns of unlike size.`,
    },
    'as-linear-noise': {
      verdict: 'noise-like',
      reason: `Noise with the same spectrum would also show a slope of about ${about} at these scales and this delay, so the slope shows no dimension.`,
    },
  };
  return judgements[flaw];
}

function nothingToFit(curves: LogCurves): Judgement {
  if (independentPoints(curves) < FEW_STRETCHES) {
    return {
      verdict: 'too-few-points',
      reason: `There are too few close pairs to fit: ${stretches(curves)}.`,
    };
  }
  return {
    verdict: 'no-scaling-region',
    reason:
      'There is nothing to fit: the grid or region is too narrow, or its scales hold too few pairs, or nearly all, or lie within the rounding or the noise.',
  };
}

function periodic(period: number): Judgement {
  if (period === 1)
    return { verdict: 'periodic', reason: 'The series comes to rest at one value: a fixed point.' };
  return {
    verdict: 'periodic',
    reason: `The series repeats exactly with period ${period}, so it has too few distinct points to scale. It is a limit cycle (dimension 1) if it samples a flow, and a periodic orbit (dimension 0) if it is a map.`,
  };
}

function stretches(curves: LogCurves): string {
  return `the series is ${Math.max(1, Math.round(independentPoints(curves)))} times as long as its correlation time`;
}

function fitted(dimensions: number[]): string {
  return `m = ${dimensions[0]}…${dimensions[dimensions.length - 1]}`;
}
