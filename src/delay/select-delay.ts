import type { Compute } from '../compute/schedule.ts';
import { meanCurvature } from './curvature.ts';
import { describeProfile } from './minima.ts';
import { mutualInformation } from './mutual-information.ts';
import { estimateNoise } from './noise.ts';
import { detectQuantum } from './rounding.ts';
import type { DelayOptions, DelayOutcome } from './types.ts';

export async function selectDelay(
  compute: Compute,
  series: Float64Array,
  options: DelayOptions,
): Promise<DelayOutcome> {
  const last = Math.min(series.length - 3, options.maxTau ?? Math.min(400, Math.ceil(series.length / 4)));
  const curvature = describeProfile([...(await meanCurvature(compute, series, 1, last))], 0.25);
  const ami = describeProfile([...(await mutualInformation(compute, series, 1, last))], 0.15);
  const tau = options.tau ?? curvature.tau;
  const method = options.tau ? 'given' : tau ? 'curvature' : 'none';
  const preprocessing = {
    quantum: detectQuantum(series),
    noise: estimateNoise(series),
    dithered: false,
    smoothing: null,
    undersampled: false,
  };
  return { delay: { tau, method, curvature, ami, preprocessing }, warnings: [] };
}
