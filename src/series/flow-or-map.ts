// Whether the samples follow a flow, or jump as those of a map or of noise do.
import { SERIES_THRESHOLDS } from './thresholds.ts';

/** Whether the samples are close enough to tell a curve from the noise on it. */
export function resolvesCurve(correlationTime: number): boolean {
  return correlationTime >= SERIES_THRESHOLDS.resolvedCorrelationTime;
}

/** Whether they trace no curve at all. A coarsely sampled flow is not resolved, but its cycles span enough samples. */
export function isUndersampled({
  correlationTime,
  meanPeriod,
}: {
  correlationTime: number;
  meanPeriod: number;
}): boolean {
  return !resolvesCurve(correlationTime) && meanPeriod < SERIES_THRESHOLDS.undersampledPeriod;
}
