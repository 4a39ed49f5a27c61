import { moments } from '../numerics/moments.ts';

/** An estimate's scatter is judged from this many stretches of the series. */
export const PARTS = 8;
/** Student's t for a two-sided 95% interval, at 1, 2, … degrees of freedom. */
const STUDENT = [12.71, 4.3, 3.18, 2.78, 2.57, 2.45, 2.36];

/** Half the width of the 95% interval of the mean of two to PARTS estimates. */
export function marginOf(estimates: number[]): number {
  const freedom = estimates.length - 1;
  return (STUDENT[freedom - 1] * moments(estimates).standardDeviation) / Math.sqrt(freedom);
}
