import type { Compute } from '../compute/scheduling/schedule.ts';
import { pause } from '../compute/scheduling/tasks.ts';
import { type Change, steadyParts } from '../series/stationarity.ts';
import { type TimeScales, timeScales } from '../series/statistics.ts';
import { CLASS_NAMES, placeOf } from './classes.ts';
import coefficients from './coefficients.json' with { type: 'json' };
import { judge, measureSeries, unknown } from './judge.ts';
import type { Diagnosis, Part, Verdict } from './types.ts';

export interface Known {
  change: Change | null;
  /** The samples of the recording that come before the series. */
  skipped: number;
  statistics?: TimeScales;
}

/**
 * What kind of series this is: the only source of verdicts. Named statistics are measured on a bounded stretch, and
 * small networks, fitted on randomly drawn systems, turn them into probabilities. The approach extends that of Rogers,
 * Johnson and Munch, Nature Ecology & Evolution 6, 1105 (2022), who judge by the exponent of a fitted model alone.
 */
export async function diagnose(
  compute: Compute,
  series: Float64Array,
  { change, skipped, statistics }: Known,
): Promise<Diagnosis> {
  async function verdictOn(
    stretch: Float64Array,
    done: number,
    { meanPeriod } = timeScales(stretch),
  ): Promise<Verdict> {
    await pause(compute, 'diagnosis', done);
    return judge(coefficients, measureSeries(stretch, meanPeriod));
  }
  // The model was fitted on walks and on wandering baselines, so a drifting level is no obstacle.
  if (!change || (change.quantity === 'level' && change.at.length === 0)) {
    return { ...(await verdictOn(series, 0, statistics)), parts: [] };
  }
  const stretches = change.at.length > 0 ? steadyParts(series, change) : change.steady ? [change.steady] : [];
  const parts: Part[] = [];
  for (const { skip, length } of stretches) {
    const verdict = await verdictOn(series.subarray(skip, skip + length), parts.length / stretches.length);
    parts.push({ skip: skipped + skip, length, ...verdict });
  }
  return { ...ofAllParts(parts), parts };
}

/** Parts that agree share the verdict of the longest. */
function ofAllParts(parts: Part[]): Verdict {
  if (parts.length === 0)
    return unknown('changes', 'The series changes along its length, and no long part of it is steady.');
  const [{ skip: _skip, length: _length, ...longest }] = parts.toSorted((a, b) => b.length - a.length);
  if (parts.every(({ dynamics }) => dynamics === longest.dynamics)) {
    return {
      ...longest,
      reason: `This holds where the series is steady, in ${parts.map(placeOf).join(' and ')}. ${longest.reason}`,
    };
  }
  const each = parts.map((part) => `${CLASS_NAMES[part.dynamics]} in ${placeOf(part)}`);
  return unknown(
    'changes',
    `The series changes along its length, so no one verdict holds: ${each.join('; ')}.`,
  );
}
