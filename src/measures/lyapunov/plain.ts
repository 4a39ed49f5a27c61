import { defaultTheilerWindow } from '../../embedding/theiler-window.ts';
import type { Values } from '../../options/declare.ts';
import { varyingSeries } from '../../series/checks.ts';
import { characterise } from '../../series/statistics.ts';
import { beginPlainCall } from '../plain-call.ts';
import { CURVE_WORK, planCurve, usualSteps } from './divergence.ts';
import { checkLyapunovOptions, LYAPUNOV_OPTIONS } from './options.ts';

const { maxTau: _maxTau, raw: _raw, fitRange: _fitRange, ...OPTIONS } = LYAPUNOV_OPTIONS;

/**
 * The mean logarithm of the distance between neighbours 0, 1, 2, … samples later: Rosenstein's curve, or Kantz's.
 * Its slope is the largest Lyapunov exponent, per sample. It is empty if no vector has a neighbour.
 *
 * @example
 * divergenceCurve(samples, { tau: 18, dim: 4, lyapunovSteps: 300 });
 */
export function divergenceCurve(
  x: ArrayLike<number>,
  options: Values<typeof OPTIONS> & { tau: number; dim: number },
): number[] {
  beginPlainCall(OPTIONS, options, 'tau', 'dim');
  checkLyapunovOptions(options);
  const series = varyingSeries(x);
  const statistics = characterise(series);
  const { parts, curveOf } = planCurve(series, {
    tau: options.tau,
    dimension: options.dim,
    theiler: options.theiler ?? defaultTheilerWindow(statistics),
    method: options.lyapunovMethod ?? 'rosenstein',
    steps: options.lyapunovSteps ?? usualSteps(statistics),
    radius: options.lyapunovRadius,
    work: CURVE_WORK.fitted,
  });
  return curveOf(parts.map((part) => part()));
}
