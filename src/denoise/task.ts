import { moments, standardised } from '../numerics/moments.ts';
import { type Plan, planDenoising } from './plan.ts';
import { projectLocally } from './project.ts';

export function denoiseTask(plan: Plan): (block: Float64Array) => Float64Array {
  return (block) => projectLocally(block, plan);
}

/** The whole procedure, choice of parameters included, for a short series in the caller's thread. */
export function denoiseHere(series: Float64Array): Float64Array {
  const scale = moments(series);
  const values = standardised(series, scale);
  const plan = planDenoising(values);
  if (typeof plan === 'string') return series;
  return projectLocally(values, plan).map((value) => scale.mean + scale.standardDeviation * value);
}
