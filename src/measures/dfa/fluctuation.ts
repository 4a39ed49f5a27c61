import { standardised } from '../../numerics/moments.ts';

/**
 * Detrended fluctuation analysis: Peng et al., Phys. Rev. E 49, 1685 (1994). The running sum of the series is cut
 * into boxes of n samples, from its start, and a polynomial of this order is fitted to each. F(n) is the root mean
 * square of what is left, here in standard deviations of the series. Each scale must fit in the series.
 */
export function fluctuations(series: Float64Array, scales: number[], order: number): number[] {
  const profile = standardised(series);
  for (let t = 1; t < profile.length; t++) profile[t] += profile[t - 1];
  return scales.map((scale) => {
    const curves = order > 1 ? orthonormalPolynomials(scale, order).slice(2) : [];
    const boxes = Math.floor(profile.length / scale);
    const rest = new Float64Array(scale);
    let squares = 0;
    for (let box = 0; box < boxes; box++) {
      const aboutLine = leaveRest(profile, box * scale, order > 0, rest);
      for (const polynomial of curves) takeAway(rest, polynomial);
      squares += order > 1 ? dot(rest, rest) : aboutLine;
    }
    return Math.sqrt(squares / (boxes * scale));
  });
}

/** Writes a box less its mean, and if `isSloped` its line, and returns the squares of that. Nearly all the time goes here. */
function leaveRest(profile: Float64Array, start: number, isSloped: boolean, rest: Float64Array): number {
  const { length } = rest;
  let sum = 0;
  let sumOfSums = 0;
  for (let t = start; t < start + length; t++) {
    sum += profile[t] - profile[start];
    sumOfSums += sum;
  }
  // The sum of the running sums is Σ (n − t) y.
  const slope = isSloped ? (6 * ((length + 1) * sum - 2 * sumOfSums)) / (length * (length * length - 1)) : 0;
  const intercept = profile[start] + sum / length - (slope * (length - 1)) / 2;
  let squares = 0;
  for (let t = 0; t < length; t++) {
    const value = profile[start + t] - intercept - slope * t;
    rest[t] = value;
    squares += value * value;
  }
  return squares;
}

/** From the least scale up to a tenth of the series in ratios of 1.2, as is customary, and at least two if they fit. */
export function usualScales(points: number, order: number): number[] {
  const least = Math.max(4, order + 2);
  const most = Math.min(points, Math.max(points / 10, 2 * least));
  const scales = new Set<number>();
  for (let step = 0; least * 1.2 ** step <= most; step++) scales.add(Math.floor(least * 1.2 ** step));
  return [...(scales.size === 1 ? scales.add(most) : scales)];
}

/** On the points 0…length − 1, by Gram and Schmidt. A fit is then one projection on each. */
function orthonormalPolynomials(length: number, order: number): Float64Array[] {
  const basis: Float64Array[] = [new Float64Array(length).fill(1 / Math.sqrt(length))];
  for (let degree = 1; degree <= order; degree++) {
    const next = basis[degree - 1].map((value, t) => value * (t - (length - 1) / 2));
    for (const polynomial of basis) takeAway(next, polynomial);
    const size = Math.sqrt(dot(next, next));
    basis.push(next.map((value) => value / size));
  }
  return basis;
}

function takeAway(values: Float64Array, direction: Float64Array): void {
  const along = dot(values, direction);
  for (let t = 0; t < values.length; t++) values[t] -= along * direction[t];
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < a.length; t++) sum += a[t] * b[t];
  return sum;
}
