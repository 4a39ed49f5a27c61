import { dot } from '../../numerics/products.ts';
import { smoothInPlace, smoothingMargin } from '../../series/smoothing.ts';
import { SAMPLES } from '../../series/subsample.ts';

/** The second differences of a smoothed series, in summary. */
export interface SecondDifferences {
  /** Their root mean square, with spikes clipped. */
  size: number;
  /** The mean number of samples between changes of sign. */
  spacing: number;
}

const EXCERPTS = 8;
/** In mean sizes. A normal variable passes this once in a thousand times. */
const SPIKE_SIZE = 4;

/**
 * Measures excerpts spread over the series, so the cost does not grow with its length. `read` gives a copy of a
 * stretch; a `width` of 0 leaves it unsmoothed. Differences below `residue` have no sign.
 */
export function summariseSecondDifferences(
  length: number,
  read: (first: number, end: number) => Float64Array,
  width: number,
  residue: number,
): SecondDifferences {
  // A wider filter needs a longer excerpt to hold as many independent values.
  const wanted = SAMPLES / 2 + 2 * EXCERPTS * smoothingMargin(width);
  const [count, points] = length > EXCERPTS * wanted ? [EXCERPTS, wanted] : [1, length];
  const excerpts = Array.from({ length: count }, (_, i) => {
    const first = Math.floor(((i + 0.5) / count) * (length - points));
    return differenceTwice(smoothInPlace(read(first, first + points), width));
  });
  const total = count * excerpts[0].length;
  let sum = 0;
  for (const values of excerpts) for (let t = 0; t < values.length; t++) sum += Math.abs(values[t]);
  const mean = sum / total;
  if (!(mean > 0)) return { size: 0, spacing: length };
  let squares = 0;
  let inflections = 0;
  for (const values of excerpts) {
    let sign = 0;
    for (let t = 0; t < values.length; t++) {
      const relative = values[t] / mean;
      squares += Math.min(relative * relative, SPIKE_SIZE * SPIKE_SIZE);
      if (Math.abs(values[t]) <= residue) continue;
      if (sign * relative < 0) inflections++;
      sign = relative;
    }
  }
  return { size: mean * Math.sqrt(squares / total), spacing: total / Math.max(1, inflections) };
}

/** The size of the second differences that white noise of standard deviation 1 keeps under a filter. */
export function whiteNoiseGain(width: number): number {
  const reach = 2 * smoothingMargin(width) + 2;
  const impulse = new Float64Array(2 * reach + 1);
  impulse[reach] = 1;
  const response = differenceTwice(smoothInPlace(impulse, width));
  return Math.sqrt(dot(response, response));
}

function differenceTwice(values: Float64Array): Float64Array {
  for (let t = 0; t + 2 < values.length; t++) values[t] += values[t + 2] - 2 * values[t + 1];
  return values.subarray(0, -2);
}
