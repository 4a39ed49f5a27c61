import { InputError } from '../errors.ts';

/** As in the kernels: smaller steps, relative to the largest, are the rounding residue of equal values. */
const SMALLEST_STEP = 2 ** -40;

/** A series' first differences, multiplied by `scale` so that no power of them leaves the range of f64. */
export interface ScaledSteps {
  steps: Float64Array;
  scale: number;
}

export function scaledSteps(series: Float64Array): ScaledSteps {
  const steps = new Float64Array(series.length - 1);
  let largest = 0;
  for (let t = 0; t < steps.length; t++) {
    steps[t] = series[t + 1] - series[t];
    if (Math.abs(steps[t]) > largest) largest = Math.abs(steps[t]);
  }
  const scale = largest > 0 ? 1 / largest : 1;
  for (let t = 0; t < steps.length; t++) {
    const step = steps[t] * scale;
    steps[t] = Math.abs(step) < SMALLEST_STEP ? 0 : step;
  }
  return { steps, scale };
}

/**
 * The Menger curvature 2|u×v| / (|u||v||u+v|) at each point (x[j], x[j−τ]) that has two neighbours:
 * N − τ − 2 values, of which [i] belongs to j = i + τ + 1. Coincident points give 0.
 */
export function pointCurvature(series: Float64Array, tau: number): Float64Array {
  checkCurvatureDelay(series.length, tau);
  return fillCurvature(new Float64Array(series.length - tau - 2), scaledSteps(series), tau);
}

export function fillCurvature(into: Float64Array, { steps, scale }: ScaledSteps, tau: number): Float64Array {
  for (let i = 0; i < into.length; i++) {
    const ux = steps[i + tau];
    const uy = steps[i];
    const vx = steps[i + tau + 1];
    const vy = steps[i + 1];
    const wx = ux + vx;
    const wy = uy + vy;
    const chord = wx * wx + wy * wy;
    const sides = (ux * ux + uy * uy) * (vx * vx + vy * vy) * chord;
    const distinct = sides > 0 && chord > SMALLEST_STEP * SMALLEST_STEP;
    into[i] = distinct ? (2 * scale * Math.abs(ux * vy - uy * vx)) / Math.sqrt(sides) : 0;
  }
  return into;
}

export function checkCurvatureDelay(points: number, tau: number): void {
  if (Number.isInteger(tau) && tau >= 1 && tau <= points - 3) return;
  throw new InputError(
    `The curvature of ${points} points needs a whole delay from 1 to ${Math.max(1, points - 3)}, not ${tau}.`,
  );
}
