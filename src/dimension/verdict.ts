import { independentPoints } from './encounters.ts';
import { linearNoiseSlope } from './linear-noise.ts';
import type { LogCurves } from './log-curves.ts';
import type { Plateau } from './plateau.ts';
import type { Verdict } from './types.ts';

export interface Judgement {
  verdict: Verdict;
  reason: string;
}

/** The first test that a plateau fails, or 'converged'. */
export function judge(curves: LogCurves, plateau: Plateau): Verdict {
  const { slope, growth, bend, ripple, dimensions } = plateau;
  const embedded = curves.context.tau !== null;
  if (!(slope > 0.3)) return 'no-scaling-region';
  if (embedded && (dimensions.length < 2 || dimensions[0] < slope + 0.4 || Math.abs(growth) > 0.04 * slope))
    return 'not-converged';
  if (Math.abs(bend) > 0.1 * slope || ripple > 0.1 * slope) return 'no-scaling-region';
  if (slope > 2 * Math.log10(independentPoints(curves))) return 'too-few-points';
  if (embedded && linearNoiseSlope(curves, plateau) < slope + 0.5) return 'noise-like';
  return 'converged';
}

export function explain(curves: LogCurves, plateau: Plateau | null): Judgement {
  const verdict = plateau ? judge(curves, plateau) : 'too-few-points';
  return { verdict, reason: `The verdict is ${verdict}.` };
}
