import { resolvesCurve } from '../../series/flow-or-map.ts';
import type { LogCurves } from './log-curves.ts';
import type { Plateau } from './plateau.ts';
import type { Flaw } from './plateau-flaw.ts';
import { type SeriesFlaw, seriesFlaw } from './series-flaw.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { DimensionResult } from './types.ts';
import { independentPoints } from './usable-scales.ts';

export type Judgement = Pick<DimensionResult, 'verdict' | 'reason'>;

/** With fewer unrelated stretches than this, it is the length that leaves no usable scales. */
const FEW_STRETCHES = 100;

/** The verdict on the best plateau, given its flaw. There may be no plateau at all. */
export function judgement(curves: LogCurves, plateau: Plateau | null, flaw: Flaw | null): Judgement {
  const { period, correlationTime } = curves.context.evidence;
  if (period !== null) {
    const bare = period <= THRESHOLDS.longestBareOrbit && !resolvesCurve(correlationTime);
    if (bare || !plateau || flaw) return periodic(period);
  }
  if (!plateau) return nothingToFit(curves);
  if (flaw) return flawedPlateau(curves, plateau, flaw);
  const doubt = seriesFlaw(curves.context, plateau.slope, curves.sums.eps[plateau.scales[0]]);
  return doubt ? flawedSeries(plateau, doubt) : converged(curves, plateau);
}

function converged({ correction }: LogCurves, { slope, width, dimensions }: Plateau): Judgement {
  const curves = dimensions.length > 1 ? `, for ${span(dimensions)}` : '';
  return {
    verdict: 'converged',
    reason: `${correction ? 'Corrected for the noise, the' : 'The'} slope holds at ${slope.toFixed(2)} over a factor of ${Math.exp(width).toFixed(1)} in ε${curves}.`,
  };
}

function flawedPlateau(curves: LogCurves, { slope, growth, dimensions }: Plateau, flaw: Flaw): Judgement {
  const about = slope.toFixed(1);
  const change = `${growth < 0 ? 'falls' : 'rises'} by ${Math.abs(growth).toFixed(2)} with each added dimension (${span(dimensions)})`;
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
      reason: `The slope ${change}. That is noise, or a dimension too high for this series to show.`,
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
      reason: `Noise with the same spectrum would also show a slope of about ${about} at these scales. The series is such noise, or the delay is too short to tell.`,
    },
  };
  return judgements[flaw];
}

function flawedSeries({ slope }: Plateau, flaw: SeriesFlaw): Judgement {
  const shown = `The sums show a slope of about ${slope.toFixed(1)}, but`;
  const judgements: Record<SeriesFlaw, Judgement> = {
    'non-stationary': {
      verdict: 'no-scaling-region',
      reason: `${shown} the series is not stationary, so they mix unlike parts. Analyse a steady stretch, or remove a drift with \`highpass\`.`,
    },
    'close-pairs-jump': {
      verdict: 'noise-like',
      reason: `${shown} the closest states do not move on together. They lie in rests, or in the quiet between random events.`,
    },
    'cycle-does-not-repeat': {
      verdict: 'noise-like',
      reason: `${shown} a flow of so low a dimension must repeat, and this series does not. It is a cycle with random variations.`,
    },
    'independent-cycles': {
      verdict: 'noise-like',
      reason: `${shown} close states tell nothing of the series two cycles later. It may be a wave whose cycles have random lengths.`,
    },
    'neighbours-no-better': {
      verdict: 'noise-like',
      reason: `${shown} the series does not repeat, and close states do not foretell how it changes. It may be a cycle whose size, pace or baseline varies at random.`,
    },
  };
  return judgements[flaw];
}

function nothingToFit(curves: LogCurves): Judgement {
  if (independentPoints(curves) < FEW_STRETCHES) {
    return {
      verdict: 'too-few-points',
      reason: `There are too few close pairs to fit: ${stretches(curves)}. It is too short, or it drifts as a random walk does.`,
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

function span(dimensions: number[]): string {
  return `m = ${dimensions[0]}…${dimensions[dimensions.length - 1]}`;
}
