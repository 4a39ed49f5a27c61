import { quantile, sortedSample } from './subsample.ts';

const SAMPLES = 2048;

/** A usable delay for a series with no minimum: where values have drifted half as far apart as unrelated ones. */
export function provisionalDelay(series: Float64Array): number {
  const longest = Math.max(1, Math.floor(series.length / 100));
  const values = sortedSample(series.length, SAMPLES, (t) => series[t]);
  const spread = quantile(values, 0.75) - quantile(values, 0.25);
  for (let lag = 1; lag < longest; lag = Math.ceil(lag * 1.25)) {
    const drifts = sortedSample(series.length - lag, SAMPLES, (t) => Math.abs(series[t + lag] - series[t]));
    if (quantile(drifts, 0.5) >= spread / 2) return lag;
  }
  return longest;
}
