import type { Compute } from '../../compute/scheduling/schedule.ts';
import type { SeriesStatistics } from '../../series/statistics.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { meanCurvature } from './curvature.ts';
import { firstLocalMinimum, type Prominence, type Reading, readProfile } from './minima.ts';
import { chanceInformation, mutualInformation } from './mutual-information.ts';
import type { DelayResult } from './types.ts';

const FIRST_DELAYS = 100;
/** Bounds the work on a series that has no minimum. */
const MOST_DELAYS = 2048;
/** In spacings of inflections. A minimum more than four cycles out would be no use as a delay. */
const FURTHEST_REACH = 8;

/** The curvature is measured on the treated series, and AMI on the original. */
export interface ProfileSources {
  series: Float64Array;
  treated: Float64Array;
  /** Only every n-th point is used, and every n-th delay computed. */
  stride: number;
  /** The samples between the curve's inflections: about half a cycle. */
  spacing: number;
}

/** If one cycle is longer than the search, the series is thinned until the whole reach fits in it. */
export function strideFor(spacing: number, points: number): number {
  if (2 * spacing <= MOST_DELAYS) return 1;
  return Math.max(1, Math.floor(Math.min(FURTHEST_REACH * spacing, points) / MOST_DELAYS));
}

/** Both profiles, up to `maxTau` or else until their first basins have closed. */
export async function computeProfiles(
  compute: Compute,
  { series, treated, stride, spacing }: ProfileSources,
  statistics: SeriesStatistics,
  maxTau?: number,
): Promise<Pick<DelayResult, 'curvature' | 'ami'>> {
  const [thinSeries, thinTreated] = [thin(series, stride), thin(treated, stride)];
  const reach = (spacings: number): number =>
    Math.max(FIRST_DELAYS, Math.ceil((spacings * spacing) / stride));
  const limit = maxTau
    ? Math.min(maxTau, treated.length - 3)
    : Math.min(reach(FURTHEST_REACH), MOST_DELAYS, Math.floor(thinTreated.length / 3));
  const needed = prominences(statistics, spacing);
  let means: number[] = [];
  let information: number[] = [];
  let curvature: Reading;
  let ami: Reading;
  do {
    // The first round covers most of a cycle, and each later one adds half as much again.
    const first = means.length + 1;
    const last = Math.min(limit, maxTau ?? Math.max(reach(7 / 4), Math.ceil((3 * means.length) / 2)));
    means = [...means, ...(await meanCurvature(compute, thinTreated, first, last))];
    information = [...information, ...(await mutualInformation(compute, thinSeries, first, last))];
    curvature = readProfile(interpolate(means, stride), needed.curvature);
    ami = readProfile(interpolate(information, stride), needed.ami);
  } while (means.length < limit && !(hasClosed(curvature) && hasClosed(ami)));
  return {
    curvature: curvature.profile,
    ami: { ...ami.profile, firstMinimum: firstLocalMinimum(ami.profile.values) },
  };
}

function prominences(
  { correlationTime, range, points }: SeriesStatistics,
  spacing: number,
): Record<'curvature' | 'ami', Prominence> {
  const width = Math.max(1, Math.floor(THRESHOLDS.riseWidth * Math.min(spacing, correlationTime)));
  // Coarse sampling lowers the peaks beside the minimum, so a smaller depth is accepted.
  const depth = THRESHOLDS.curvatureDepth / (correlationTime <= THRESHOLDS.coarseCorrelationTime ? 2 : 1);
  return {
    // A curve whose radius is a thousand times the range is straight but for rounding.
    curvature: { depth, width, floor: 1 / (1000 * range) },
    ami: { depth: THRESHOLDS.amiDepth, width, floor: 2 * chanceInformation(points) },
  };
}

function hasClosed({ complete, profile: { tau, values } }: Reading): boolean {
  return complete || (tau !== null && values.length >= 4 * tau);
}

function thin(series: Float64Array, stride: number): Float64Array {
  if (stride === 1) return series;
  return Float64Array.from({ length: Math.ceil(series.length / stride) }, (_, i) => series[i * stride]);
}

/** From the delays stride, 2 × stride, … to every delay. Below the first, the first two are extrapolated. */
function interpolate(values: number[], stride: number): number[] {
  if (stride === 1) return values;
  return Array.from({ length: values.length * stride }, (_, i) => {
    const position = (i + 1) / stride - 1;
    const below = Math.max(0, Math.min(values.length - 2, Math.floor(position)));
    return Math.max(0, values[below] + (position - below) * (values[below + 1] - values[below]));
  });
}
