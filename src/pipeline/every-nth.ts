// The paper's check for over-sampling: if the answer changes on every n-th point, the sampling shapes it.
import { InputError, type Warning } from '../errors.ts';
import { checkedSeries, MIN_POINTS } from '../series/checks.ts';
import type { Settings } from './options.ts';
import type { Analysis, EveryNth } from './result.ts';

/** Delays this near each other agree, even outside a narrow basin. */
const DELAY_TOLERANCE = 0.15;

export async function compareEveryNth(
  series: Float64Array,
  whole: Analysis,
  repeat: (series: Float64Array, settings: Settings) => Promise<Analysis>,
): Promise<Analysis> {
  const { every } = whole.options;
  if (every === undefined) return whole;
  const thin = await repeat(thinned(series, every), thinnedSettings(whole.options, every));
  const everyNth: EveryNth = {
    every,
    points: thin.input.points,
    tau: thin.delay?.tau ?? null,
    d2: thin.dimension?.d2 ?? null,
    agrees: delaysAgree(whole, thin, every) && dimensionsAgree(whole, thin),
  };
  return {
    ...whole,
    everyNth,
    warnings: everyNth.agrees ? whole.warnings : [...whole.warnings, differs(every)],
  };
}

function thinned(series: Float64Array, every: number): Float64Array {
  const length = Math.ceil(series.length / every);
  if (length < MIN_POINTS) {
    throw new InputError(
      `\`every: ${every}\` leaves ${length} points, and at least ${MIN_POINTS} are needed.`,
    );
  }
  const values = Float64Array.from({ length }, (_, i) => series[i * every]);
  return checkedSeries(values, `The series thinned by \`every: ${every}\``);
}

function thinnedSettings(settings: Settings, every: number): Settings {
  const inThinSamples = (samples?: number): number | undefined =>
    samples && Math.max(1, Math.round(samples / every));
  const { tau, maxTau, theiler } = settings;
  const lags = { tau: inThinSamples(tau), maxTau: inThinSamples(maxTau), theiler: inThinSamples(theiler) };
  // Only τ and d₂ are compared.
  return { ...settings, ...lags, every: undefined, exact: false, all: undefined, measures: undefined };
}

function delaysAgree({ delay }: Analysis, { delay: thin }: Analysis, every: number): boolean {
  if (!delay?.tau || !thin?.tau) return delay?.tau === thin?.tau;
  const tau = thin.tau * every;
  const [low, high] = delay.curvature.range ?? [delay.tau, delay.tau];
  return (
    (tau >= low && tau <= high) ||
    Math.abs(tau - delay.tau) <= Math.max(every / 2, DELAY_TOLERANCE * delay.tau)
  );
}

function dimensionsAgree(whole: Analysis, thin: Analysis): boolean {
  if (!whole.dimension) return true;
  const a = whole.dimension.interval;
  const b = thin.dimension?.interval ?? null;
  return a && b ? a[0] <= b[1] && b[0] <= a[1] : a === b;
}

function differs(every: number): Warning {
  return {
    code: 'sampling-dependent',
    message: `Keeping one point in ${every} changes the answer, so it depends on the sampling rate.`,
  };
}
