import { detectQuantum } from '../delay/rounding.ts';
import { spreadPositions } from '../delay/subsample.ts';
import { components, type Embedding, vectorCount } from '../sums/embedding.ts';
import type { Evidence } from './types.ts';

const SAMPLES = 4096;
const LAG_GROWTH = 1.15;

/** All of the evidence that does not depend on the embedding. */
export function describeColumns(columns: Float64Array[]): Omit<Evidence, 'covariance'> {
  const spreads = columns.map(standardDeviation);
  const spread = Math.max(...spreads);
  return {
    columns: columns.length,
    quantum: Math.max(...columns.map((column) => detectQuantum(column) ?? 0)) || null,
    spread,
    correlationTime: correlationTime(columns[spreads.indexOf(spread)], spread),
  };
}

export function vectorCovariance(embedding: Embedding, spread: number): number[][] {
  const times = spreadPositions(vectorCount(embedding), SAMPLES);
  const centred = components(embedding).map(({ column, lag }) => {
    const series = embedding.columns[column];
    const values = new Float64Array(times.length);
    let sum = 0;
    for (let i = 0; i < times.length; i++) {
      values[i] = (series[times[i] + lag] - series[0]) / spread;
      sum += values[i];
    }
    for (let i = 0; i < times.length; i++) values[i] -= sum / times.length;
    return values;
  });
  return centred.map((a, row) => centred.slice(0, row + 1).map((b) => dot(a, b) / times.length));
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function standardDeviation(series: Float64Array): number {
  // Scaled first, so that the squares of very large or very small values stay within f64.
  let unit = 0;
  for (let t = 0; t < series.length; t++) unit = Math.max(unit, Math.abs(series[t] - series[0]));
  if (unit === 0) return 0;
  let sum = 0;
  let squares = 0;
  for (let t = 0; t < series.length; t++) {
    const value = (series[t] - series[0]) / unit;
    sum += value;
    squares += value * value;
  }
  return unit * Math.sqrt(squares / series.length - (sum / series.length) ** 2);
}

/** Where the autocorrelation is ½, the mean squared change equals the variance. */
function correlationTime(series: Float64Array, spread: number): number {
  let lag = 1;
  for (; lag < series.length / 2; lag = Math.ceil(lag * LAG_GROWTH)) {
    const times = spreadPositions(series.length - lag, SAMPLES / 4);
    let squares = 0;
    for (const t of times) squares += ((series[t + lag] - series[t]) / spread) ** 2;
    if (squares >= times.length) break;
  }
  return lag;
}
