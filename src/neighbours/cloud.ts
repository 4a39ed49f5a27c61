import type { Component } from '../compute/contract.ts';

/**
 * Vectors, each named by its time t. Component c of vector t is columns[components[c].column][t + components[c].lag].
 * The columns are finite and equally long. Lags may be negative.
 */
export interface Cloud {
  columns: Float64Array[];
  components: Component[];
}

export type Times = ArrayLike<number>;

/** Looking back, vector t is (x[t], x[t − τ], …). Looking forward, it is (x[t], x[t + τ], …). */
export function delayCloud(
  series: Float64Array,
  { tau, dimensions, direction }: { tau: number; dimensions: number; direction: 'back' | 'forward' },
): Cloud {
  const step = direction === 'back' ? -tau : tau;
  const lags = Array.from({ length: dimensions }, (_, c) => c * step);
  return lagCloud(series, lags);
}

/** Vector t holds x[t + lag] for each lag. */
export function lagCloud(series: Float64Array, lags: number[]): Cloud {
  return { columns: [series], components: lags.map((lag) => ({ column: 0, lag })) };
}

/** Vector t holds sample t of each column. */
export function stateCloud(columns: Float64Array[]): Cloud {
  return { columns, components: columns.map((_, column) => ({ column, lag: 0 })) };
}

/** The times first ≤ t < end have a whole vector. */
export function timeSpan({ columns, components }: Cloud): [first: number, end: number] {
  const lags = components.map(({ lag }) => lag);
  const first = Math.max(0, -Math.min(...lags));
  return [first, Math.max(first, columns[0].length - Math.max(0, ...lags))];
}

export function timeRange(first: number, end: number, step = 1): Uint32Array {
  const times = new Uint32Array(Math.max(0, Math.ceil((end - first) / step)));
  for (let at = 0; at < times.length; at++) times[at] = first + at * step;
  return times;
}

/** column[t + lag] at each time. */
export function valuesAt(
  column: Float64Array,
  times: Times,
  lag: number,
  values: Float64Array = new Float64Array(times.length),
): Float64Array {
  for (let at = 0; at < values.length; at++) values[at] = column[times[at] + lag];
  return values;
}

/** The vectors at these times, as one array for each component. */
export function componentsAt({ columns, components }: Cloud, times: Times): Float64Array[] {
  return components.map(({ column, lag }) => valuesAt(columns[column], times, lag));
}

/** A time outside the cloud is the caller's bug, and would otherwise read as a wrong neighbour. */
export function checkTimes(cloud: Cloud, times: Times): void {
  const [first, end] = timeSpan(cloud);
  for (let at = 0; at < times.length; at++) {
    if (!(times[at] >= first && times[at] < end)) {
      throw new RangeError(`There is no vector at time ${times[at]}: they run from ${first} to ${end - 1}.`);
    }
  }
}
