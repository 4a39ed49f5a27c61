import type { Compute } from '../../compute/scheduling/schedule.ts';
import { InputError } from '../../errors.ts';
import { isUndersampled } from '../../series/flow-or-map.ts';
import type { SeriesStatistics } from '../../series/statistics.ts';
import { candidateDelay, chooseDelay } from './choose.ts';
import { delayWarnings, reasonFor } from './explain.ts';
import { chooseFilter, NO_FILTER } from './filter-width.ts';
import { forecastMap } from './forecast-map.ts';
import { computeProfiles, strideFor } from './profiles.ts';
import { treat } from './treat.ts';
import type { DelayOptions, DelayOutcome, DelayResult, Preprocessing, Profile } from './types.ts';

/**
 * The delay at the first clear minimum of the mean Menger curvature of (x[j], x[j−τ]), after Deshmukh, Bradley,
 * Garland and Meiss, Chaos 30, 063143 (2020). Where that is missing, or nearest neighbours forecast clearly better at
 * another delay, the forecast decides. The mutual information and the autocorrelation are given for comparison.
 */
export async function selectDelay(
  compute: Compute,
  series: Float64Array,
  statistics: SeriesStatistics,
  options: DelayOptions,
): Promise<DelayOutcome> {
  const { raw, seed, maxTau } = options;
  checkFits('tau', options.tau, series.length);
  checkFits('maxTau', maxTau, series.length);
  const undersampled = isUndersampled(statistics);
  const filter = undersampled ? NO_FILTER : chooseFilter(series, statistics, seed);
  const smoothing = raw || filter.width === 0 ? null : filter.width;
  const stride = raw || maxTau !== undefined ? 1 : strideFor(filter.spacing, series.length);
  const preprocessing: Preprocessing = {
    ...untreated(statistics),
    noise: filter.width > 0 && statistics.noise > 0 ? statistics.noise : null,
    dithered: smoothing !== null && filter.dither > 0,
    smoothing,
    thinning: stride > 1 ? stride : null,
  };
  const sources = { series, treated: treat(series, preprocessing, seed), stride, spacing: filter.spacing };
  const profiles = await computeProfiles(compute, sources, statistics, maxTau);
  const findings = { statistics, filter, curvature: profiles.curvature, undersampled, options };
  if (options.tau !== undefined) {
    const delay = { ...givenDelay(options.tau, statistics), ...profiles, preprocessing };
    return { delay, warnings: delayWarnings(null, findings) };
  }

  const candidate = candidateDelay({ ...profiles, preprocessing }, statistics.meanPeriod);
  const forecasts = await forecastMap(compute, series, statistics, candidate?.tau ?? null, options);
  const choice = chooseDelay(candidate, forecasts, [statistics.decorrelation.tau, profiles.ami.firstMinimum]);
  const forecast = forecasts?.map ?? null;
  const delay: DelayResult = {
    tau: choice.tau,
    method: undersampled && choice.by === 'forecast' ? 'undersampled' : choice.by,
    reason: reasonFor(choice, forecast, findings),
    ...profiles,
    autocorrelation: statistics.decorrelation,
    forecast,
    preprocessing,
  };
  return { delay, warnings: delayWarnings(choice, findings) };
}

/** The result for a given delay, with nothing spent on profiles. */
export function givenDelay(tau: number, statistics: SeriesStatistics): DelayResult {
  checkFits('tau', tau, statistics.points);
  const empty = (): Profile => ({ values: [], tau: null, range: null, depth: null, minima: [] });
  return {
    tau,
    method: 'given',
    reason: 'The delay was given.',
    curvature: empty(),
    ami: { ...empty(), firstMinimum: null },
    autocorrelation: statistics.decorrelation,
    forecast: null,
    preprocessing: untreated(statistics),
  };
}

function untreated(statistics: SeriesStatistics): Preprocessing {
  return {
    quantum: statistics.quantizationStep,
    noise: null,
    dithered: false,
    smoothing: null,
    thinning: null,
    undersampled: isUndersampled(statistics),
  };
}

function checkFits(option: string, tau: number | undefined, points: number): void {
  if (tau === undefined || tau <= points - 3) return;
  throw new InputError(
    `\`${option}: ${tau}\` is too long for ${points} points: the longest delay is ${points - 3}.`,
  );
}
