import { bestOf, isClearlyWorse } from '../compare-forecasts.ts';
import { rootMean } from '../trial-forecast.ts';
import type { Forecasts } from './forecast-map.ts';
import type { DelayResult, ForecastMap } from './types.ts';

/** A profile's first clear minimum, put forward as the delay. */
export interface Candidate {
  profile: 'curvature' | 'ami';
  tau: number;
}

export interface Choice {
  tau: number | null;
  by: Candidate['profile'] | 'forecast' | 'none';
  candidate: Candidate | null;
  /** The candidate's forecast error and the least; null if they could not be measured. */
  errors: { own: number; least: number } | null;
}

/**
 * The curvature's minimum. An under-sampled series has no curve to measure, so the mutual information stands in,
 * within half a mean period: its later minima lie where the series folds onto itself.
 */
export function candidateDelay(
  { curvature, ami, preprocessing }: Pick<DelayResult, 'curvature' | 'ami' | 'preprocessing'>,
  meanPeriod: number,
): Candidate | null {
  if (!preprocessing.undersampled)
    return curvature.tau === null ? null : { profile: 'curvature', tau: curvature.tau };
  return ami.tau !== null && ami.tau <= meanPeriod / 2 ? { profile: 'ami', tau: ami.tau } : null;
}

/** The candidate, unless it is missing or forecasts clearly worse than another delay. */
export function chooseDelay(
  candidate: Candidate | null,
  forecasts: Forecasts | null,
  independentAt: (number | null)[],
): Choice {
  if (forecasts === null) {
    return { tau: candidate?.tau ?? null, by: candidate?.profile ?? 'none', candidate, errors: null };
  }
  const best = bestOf(forecasts.delays.map(({ squares }) => squares));
  const own = forecasts.delays.find(({ tau }) => tau === candidate?.tau)?.squares;
  const evidence = { candidate, errors: own ? { own: rootMean(own), least: rootMean(best) } : null };
  return candidate && own && !isClearlyWorse(own, best)
    ? { tau: candidate.tau, by: candidate.profile, ...evidence }
    : { tau: delayWithin(forecasts.map, independentAt), by: 'forecast', ...evidence };
}

/**
 * The geometric middle of the range is furthest from the delays that do worse. If even the shortest delay is as good,
 * nothing speaks for going past a lag at which values have become independent.
 */
function delayWithin(
  { range: [first, last], delays }: ForecastMap,
  independentAt: (number | null)[],
): number {
  const middle = Math.floor(Math.sqrt(first * last));
  if (first > delays[0]) return middle;
  return Math.max(first, Math.min(middle, ...independentAt.map((lag) => lag ?? middle)));
}
