import { pause } from '../../compute/scheduling/tasks.ts';
import type { Context } from '../context.ts';
import { estimateAutomatically } from './automatic.ts';
import { type CurveRequest, type CurveSums, meanCurve, planCurve } from './divergence.ts';
import { fitLyapunov } from './fit.ts';
import type { LyapunovSettings } from './options.ts';
import { signalOf } from './sampling.ts';
import type { AutomaticEstimate, Curve, LyapunovResult } from './types.ts';

/** Neighbours in chaos saturate within the first. Studies of gait fit up to the second. */
const FOLLOWED = { lyapunovTimes: 8, meanPeriods: 10, mostSteps: 5000, mostShare: 0.25 };
/** A curve that is only shown takes about 0.1 s. One whose slope is the answer may take ten times that. */
const CURVE_WORK = { shown: 3e7, fitted: 3e8 };
const PART_DECIMALS = 4;

/**
 * The largest Lyapunov exponent λ: neighbouring states part as e^(λn) in n samples. The number and the verdict come
 * from local linear maps (local-maps.ts), and the curve that studies publish is given beside them (divergence.ts).
 */
export async function estimateLyapunov(
  context: Context,
  settings: LyapunovSettings,
): Promise<LyapunovResult> {
  const parameters = await context.parameters();
  const signal = signalOf(context.series, context.statistics(), parameters.theiler);
  // The number of rounds is not known beforehand, so each takes a share of what is left.
  let round = 0;
  const between = (): Promise<void> => pause(context.compute, 'fitting local maps', 1 - 0.6 ** round++);
  const automatic = await estimateAutomatically(signal, between);

  const { fitRange, lyapunovMethod, lyapunovSteps, lyapunovRadius } = settings;
  const { divergence, curve } = await followNeighbours(context, {
    ...parameters,
    method: lyapunovMethod ?? 'rosenstein',
    steps: lyapunovSteps ?? Math.max(usualSteps(context, automatic), Math.round(fitRange?.[1] ?? 0)),
    radius: lyapunovRadius,
    work: fitRange || lyapunovMethod ? CURVE_WORK.fitted : CURVE_WORK.shown,
  });
  const result = fitLyapunov(
    { divergence, curve, automatic, ...parameters, dt: settings.dt ?? null },
    settings,
  );
  return context.isWindow ? { ...result, curve: { ...curve, parts: [] } } : result;
}

function usualSteps(context: Context, { verdict, exponent }: AutomaticEstimate): number {
  const { points, meanPeriod } = context.statistics();
  const steps =
    verdict === 'positive' && exponent
      ? FOLLOWED.lyapunovTimes / exponent
      : FOLLOWED.meanPeriods * meanPeriod;
  return Math.ceil(Math.min(steps, FOLLOWED.mostSteps, FOLLOWED.mostShare * points));
}

async function followNeighbours(
  { series, compute, statistics }: Context,
  request: CurveRequest,
): Promise<{ divergence: number[]; curve: Curve }> {
  // A power of two keeps squares within range, and keeps equal distances equal.
  const unit = 2 ** Math.floor(Math.log2(statistics().range));
  const plan = planCurve(
    series.map((value) => value / unit),
    { ...request, radius: request.radius && request.radius / unit },
  );
  const sums: CurveSums[] = [];
  for (const part of plan.parts) {
    sums.push(part());
    await pause(compute, 'following neighbours', sums.length / plan.parts.length);
  }
  const inUnits = (parts: CurveSums[]): number[] => meanCurve(parts).map((level) => level + Math.log(unit));
  const divergence = inUnits(sums);
  const parts = sums
    .map((part) => inUnits([part]).map((level) => Number(level.toFixed(PART_DECIMALS)) || 0))
    .filter((part) => part.length > 0 && part.length === divergence.length);
  const references = sums.reduce((sum, { counts }) => sum + counts.reduce((a, b) => Math.max(a, b)), 0);
  return {
    divergence,
    curve: { method: request.method, references, radius: plan.radius && plan.radius * unit, parts },
  };
}
