import { fitLine, type Line } from '../../numerics/line-fit.ts';
import { marginOf } from '../../stretching/parts.ts';
import type { LyapunovSettings } from './options.ts';
import type { Fit, Interval, LyapunovResult } from './types.ts';

/** Shares of the curve's rise. Before them neighbours turn into the unstable direction; after them they saturate. */
const MIDDLE_OF_RISE = [0.25, 0.65];

export type Measured = Omit<
  LyapunovResult,
  'exponent' | 'interval' | 'perTime' | 'verdict' | 'reason' | 'method' | 'fit'
>;

/**
 * Fits a line to the divergence curve. With a method or a range given, the exponent is that line's slope, as in
 * published studies. The verdict is always the automatic one, because the curve of noise rises too.
 */
export function fitLyapunov(
  measured: Measured,
  { fitRange, lyapunovMethod }: Pick<LyapunovSettings, 'fitRange' | 'lyapunovMethod'>,
): LyapunovResult {
  const { divergence, curve, automatic, tau, dimension, theiler, dt } = measured;
  const fit = fitRange ? givenFit(measured, fitRange) : middleFit(measured);
  const isGiven = fitRange !== undefined || lyapunovMethod !== undefined;
  const { exponent, interval } = isGiven
    ? { exponent: fit?.slope ?? null, interval: fit?.interval ?? null }
    : automatic;
  return {
    exponent,
    interval,
    perTime: exponent === null || dt === null ? null : exponent / dt,
    verdict: automatic.verdict,
    reason: isGiven ? `${slopeReason(measured, fit)} ${automatic.reason}` : automatic.reason,
    method: isGiven ? curve.method : 'automatic',
    divergence,
    curve,
    fit,
    automatic,
    tau,
    dimension,
    theiler,
    dt,
  };
}

function slopeReason({ divergence, automatic }: Measured, fit: Fit | null): string {
  if (divergence.length < 2) return 'No vector has a neighbour to follow, so there is no divergence curve.';
  if (!fit)
    return `\`fitRange\` holds fewer than two of the curve's steps, which run from 0 to ${divergence.length - 1}.`;
  const slope = `This is the slope of the divergence curve from step ${fit.range[0]} to ${fit.range[1]}`;
  return automatic.verdict === 'positive' ? `${slope}.` : `${slope}, which alone is no sign of chaos.`;
}

function givenFit(measured: Measured, [low, high]: Interval): Fit | null {
  return fitOver(measured, [
    Math.max(0, Math.round(low)),
    Math.min(measured.divergence.length - 1, Math.round(high)),
  ]);
}

function middleFit(measured: Measured): Fit | null {
  const { divergence, automatic } = measured;
  if (divergence.length < 2) return null;
  const last = divergence.length - 1;
  // On a cycle the only rise is that of the noise, at the start.
  if (automatic.verdict === 'zero') return fitOver(measured, [Math.floor(last / 2), last]);
  const rise = divergence.reduce((a, b) => Math.max(a, b)) - divergence[0];
  const [low, high] = MIDDLE_OF_RISE.map((share) =>
    divergence.findIndex((level) => level >= divergence[0] + share * rise),
  );
  return fitOver(measured, [Math.max(0, Math.min(low, high - 1)), Math.max(1, high)]);
}

function fitOver({ divergence, curve }: Measured, range: Interval): Fit | null {
  if (range[1] <= range[0]) return null;
  const { slope, intercept } = lineThrough(divergence, range);
  const slopes = curve.parts.map((part) => lineThrough(part, range).slope);
  const margin = slopes.length < 2 ? null : marginOf(slopes);
  return { range, slope, intercept, interval: margin === null ? null : [slope - margin, slope + margin] };
}

function lineThrough(curve: number[], [first, last]: Interval): Line {
  const { slope, intercept } = fitLine(curve.slice(first, last + 1));
  return { slope, intercept: intercept - slope * first };
}
