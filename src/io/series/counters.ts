// Columns that an instrument keeps beside its signals: counters and switches.
import { extent } from '../../numerics/extent.ts';

/** A counter skips where packets are lost. */
const SKIPPING_SHARE = 0.05;
const PROBED_STEPS = 101;

/** Whole numbers that count up and start again, as months or the days of a month do. */
export function isCounter(values: Float64Array): boolean {
  let restart: number | undefined;
  for (let t = 1; t < values.length; t++) {
    const step = values[t] - values[t - 1];
    if (step < -1) restart ??= values[t];
    if (step !== 0 && step !== 1 && !(step < -1 && values[t] === restart)) return false;
  }
  return Number.isInteger(values[0]);
}

/** The count of a counter that overflows, as if it had not; null for any other column. */
export function unwrappedCounter(values: Float64Array): Float64Array | null {
  const probe = values.subarray(0, PROBED_STEPS + 1);
  const steps = probe.subarray(1).map((value, t) => value - probe[t]);
  const usual = steps.toSorted()[steps.length >> 1];
  if (!(usual > 0) || 2 * steps.filter((step) => step === usual).length < steps.length) return null;
  if (!values.every(Number.isInteger)) return null;
  const { min, max } = extent(values);
  const span = max - min + 1;
  const periods = [2 ** Math.ceil(Math.log2(span)), 10 ** Math.ceil(Math.log10(span)), span - 1 + usual];
  for (const period of periods) {
    const counts = unwrapped(values, usual, period);
    if (counts) return counts;
  }
  return null;
}

function unwrapped(values: Float64Array, usual: number, period: number): Float64Array | null {
  const counts = new Float64Array(values.length);
  let [wraps, smoothWraps, skips] = [0, 0, 0];
  for (let t = 1; t < values.length; t++) {
    const wrapped = values[t] < values[t - 1];
    const step = values[t] - values[t - 1] + (wrapped ? period : 0);
    counts[t] = counts[t - 1] + step;
    wraps += +wrapped;
    smoothWraps += +(wrapped && step === usual);
    skips += +(step !== usual);
  }
  return 2 * smoothWraps > wraps && skips <= SKIPPING_SHARE * values.length ? counts : null;
}

export function hasTwoLevels(values: Float64Array): boolean {
  const levels = new Set<number>();
  return values.every((value) => !Number.isFinite(value) || levels.add(value).size <= 2);
}
