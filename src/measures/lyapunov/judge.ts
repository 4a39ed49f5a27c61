// Whether the exponent of local maps can be believed. Noise gives maps that stretch too.
import { short } from '../../description.ts';
import { marginOf } from './parts.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { AutomaticEstimate, LocalMaps } from './types.ts';

export type Judgement = Omit<AutomaticEstimate, 'persistence'>;

export const TOO_SHORT: Judgement = {
  ...none(null),
  verdict: 'too-short',
  reason:
    'The series returns too seldom to where it has been for an exponent. It needs some tens of cycles, and no large drift: `highpass` removes one.',
};

export function beatLinearModel({ errorOverLinear, errorOverMean }: LocalMaps): boolean {
  const areGood = Math.max(errorOverLinear, errorOverMean) <= THRESHOLDS.mostErrorOfGoodMaps;
  return areGood || errorOverLinear <= THRESHOLDS.mostErrorOverLinear;
}

export function partAtMappedRate(
  { partingRate, closestPartingRate, exponent }: LocalMaps,
  meanPeriod: number,
): boolean {
  // Spikes at random intervals part the closest pairs fast, but so do chaotic ones. The false exponent of the first
  // has 1/λ within one interval, so a longer 1/λ is spared that test.
  const spansSpikes = 1 / exponent > THRESHOLDS.periodsAcrossSpikes * meanPeriod;
  return (
    partingRate > THRESHOLDS.slowestParting * exponent &&
    partingRate < THRESHOLDS.fastestParting * exponent &&
    (spansSpikes || closestPartingRate < THRESHOLDS.fastestCloseParting * exponent)
  );
}

/** A true exponent does not depend on the vectors' length. What difference there is widens the interval. */
export function judge(maps: LocalMaps, longerMaps: LocalMaps, points: number): Judgement {
  const { exponent, parts, errorOverLinear } = maps;
  if (Math.max(maps.errorOverMean, longerMaps.errorOverMean) > THRESHOLDS.mostErrorOverMean) {
    return { ...inconsistent(maps, 'The local maps fit mostly noise'), longerMaps };
  }
  // A short record has distant neighbours, and false ones spoil the forecasts. Both bias the exponent.
  const bias = Math.max(
    THRESHOLDS.leastBias + THRESHOLDS.shortRecordBias / Math.sqrt(points * exponent),
    THRESHOLDS.poorForecastBias * errorOverLinear ** 3,
  );
  const margin = Math.hypot(marginOf(parts), longerMaps.exponent - exponent, bias * exponent);
  if (!agree(longerMaps.exponent, exponent, THRESHOLDS.mostDisagreement) || margin >= exponent) {
    const cause = 'The stretching does not hold for longer vectors, or all along the series';
    return { ...inconsistent(maps, cause), longerMaps };
  }
  const reason =
    `Neighbours part by a factor e every ${short(1 / exponent, 3)} samples, as local linear maps foretell. ` +
    `Over that time they forecast with ${percent(errorOverLinear)} of a linear model's error.`;
  return {
    exponent,
    interval: [exponent - margin, exponent + margin],
    verdict: 'positive',
    reason,
    maps,
    longerMaps,
  };
}

export function agree(rate: number, other: number, factor: number): boolean {
  return rate * factor > other && rate < other * factor;
}

export function noiseLike(maps: LocalMaps): Judgement {
  const reason =
    `Neighbours part as in noise: their forecasts have ${percent(maps.errorOverLinear)} of a linear model's error. ` +
    'Chaos looks the same if it has many dimensions, much noise or few cycles.';
  return { ...none(maps), verdict: 'noise-like', reason };
}

export function inconsistent(maps: LocalMaps, cause: string): Judgement {
  const reason = `${cause}, though neighbours foretell the series. Cycles or events with random variations do this.`;
  return { ...none(maps), verdict: 'inconsistent', reason };
}

function none(maps: LocalMaps | null): Omit<Judgement, 'verdict' | 'reason'> {
  return { exponent: null, interval: null, maps, longerMaps: null };
}

function percent(share: number): string {
  return `${short(100 * share, 2)}%`;
}
