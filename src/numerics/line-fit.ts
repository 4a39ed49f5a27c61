import { extent } from './extent.ts';
import { centre, mean } from './moments.ts';
import { dot } from './products.ts';

/** y = intercept + slope × x. */
export interface Line {
  slope: number;
  intercept: number;
}

/**
 * The least-squares line: slope = Σ (x − x̄)(y − ȳ) / Σ (x − x̄)². Without `x` the points lie at 0, 1, 2, …
 * The line is level if all x are equal.
 */
export function fitLine(y: ArrayLike<number>, { x }: { x?: ArrayLike<number> } = {}): Line {
  // The sums are taken from the least x and the first y, and in units of x's range, so that no offset or size costs digits.
  const { min, max } = x ? extent(x) : { min: 0, max: y.length - 1 };
  const unit = max - min || 1;
  const along = new Float64Array(y.length);
  for (let i = 0; i < y.length; i++) along[i] = ((x ? x[i] : i) - min) / unit;
  const middle = centre(along);
  let products = 0;
  for (let i = 0; i < y.length; i++) products += along[i] * (y[i] - y[0]);
  const slope = max > min ? products / dot(along, along) / unit : 0;
  return { slope, intercept: mean(y) - slope * (min + unit * middle) };
}
