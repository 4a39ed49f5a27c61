import { extent } from './extent.ts';

/** y = intercept + slope × x. */
export interface Line {
  slope: number;
  intercept: number;
}

/**
 * The least-squares line: slope = Σ w (x − x̄)(y − ȳ) / Σ w (x − x̄)². Without `x` the points lie at 0, 1, 2, …, and
 * without `weights` they count alike. The line is level if all x are equal.
 */
export function fitLine(
  y: ArrayLike<number>,
  { x, weights }: { x?: ArrayLike<number>; weights?: ArrayLike<number> } = {},
): Line {
  // The sums are taken from the first y and in units of x's range, so that no offset or size costs digits.
  const { min, max } = x ? extent(x) : { min: 0, max: y.length - 1 };
  const unit = max - min || 1;
  let total = 0;
  let meanX = 0;
  let meanY = 0;
  for (let i = 0; i < y.length; i++) {
    const weight = weights ? weights[i] : 1;
    total += weight;
    meanX += weight * ((x ? x[i] : i) - min);
    meanY += weight * (y[i] - y[0]);
  }
  meanX /= total;
  meanY /= total;
  let squares = 0;
  let products = 0;
  for (let i = 0; i < y.length; i++) {
    const weight = weights ? weights[i] : 1;
    const along = ((x ? x[i] : i) - min - meanX) / unit;
    squares += weight * along * along;
    products += weight * along * (y[i] - y[0] - meanY);
  }
  const slope = squares > 0 ? products / squares / unit : 0;
  return { slope, intercept: y[0] + meanY - slope * (min + meanX) };
}
