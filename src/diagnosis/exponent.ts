import { median } from 'd3-array';
import { moments } from '../numerics/moments.ts';
import type { Measurements } from './measure-view.ts';
import type { ModelExponent } from './types.ts';

// These were set on the generated chaos, for the least bias and for nine intervals in ten to hold.
/** Noise in what a model sees flattens its slopes. That lowers its exponent by this many times its squared error. */
const FLATTENING = 0.3;
/** The margin's parts: a multiple of the models' scatter, a share of the exponent, and upwards a share of the error. */
const MARGIN = { scatter: 2, share: 0.2, error: 0.5 };

/** The median of the fitted models' exponents that are positive; null if none is. */
export function modelExponent({ model, rankModel, maps, view }: Measurements): ModelExponent | null {
  const flattened = [model.exponent, model.largestExponent, ...(rankModel ? [rankModel.exponent] : [])];
  const all = [
    ...flattened.map((exponent) => exponent + FLATTENING * model.error ** 2),
    ...(maps ? [maps.exponent] : []),
  ];
  const value = median(all.filter((exponent) => exponent > 0));
  if (value === undefined) return null;
  const below = Math.hypot(
    model.margin,
    MARGIN.scatter * moments(all).standardDeviation,
    MARGIN.share * value,
  );
  const above = Math.hypot(below, MARGIN.error * model.error);
  return {
    value: value / view.step,
    interval: [Math.max(0, value - below) / view.step, (value + above) / view.step],
  };
}
