// Plain measurements of a clean signal, which decide its sampling and whether it shows its label.
import { moments } from '../../../src/numerics/moments.ts';
import { type Chance, fill } from './chance.ts';

/** A reversal by fewer standard deviations is a ripple on a cycle. */
const SWING = 0.6;
const SAMPLES_A_CYCLE = { least: 4, usual: 60, most: 300 };
const MOST_CYCLES = 1000;
export const FEWEST_CYCLES = 12;

/** The mean number of samples from one clear peak to the next. */
export function cycleLength(values: Float64Array): number {
  const swing = SWING * moments(values).standardDeviation;
  let [direction, extreme, turns] = [1, values[0], 0];
  for (let t = 0; t < values.length; t++) {
    const gain = direction * (values[t] - extreme);
    if (gain > 0 || gain < -swing) extreme = values[t];
    if (gain < -swing) {
      direction = -direction;
      turns++;
    }
  }
  return (2 * values.length) / Math.max(1, turns);
}

/** What is left, as a share of the standard deviation, after the best repetition at these lags. */
export function irregularity(values: Float64Array, shortest: number, longest: number): number {
  const span = values.length - longest;
  const stride = Math.ceil(span / 150) | 1;
  let least = Infinity;
  for (let lag = shortest; lag <= longest; lag++) {
    let squares = 0;
    for (let t = 0; t < span && squares < least; t += stride) squares += (values[t + lag] - values[t]) ** 2;
    least = Math.min(least, squares);
  }
  return Math.sqrt(least / (2 * Math.ceil(span / stride))) / moments(values).standardDeviation;
}

interface Limits {
  fewestCycles?: number;
  mostCycles?: number;
  /** The coarsest sampling that still shows the shape. */
  least?: number;
  spiky?: boolean;
}

/** Samples a cycle for a recording of this length, by one rule for all labels. Null if none fits. */
export function drawSampling(chance: Chance, length: number, limits: Limits = {}): number | null {
  const { fewestCycles = chance.happens(0.3) ? 6 : FEWEST_CYCLES, mostCycles = MOST_CYCLES, spiky } = limits;
  const low = Math.max(limits.least ?? SAMPLES_A_CYCLE.least, length / Math.min(mostCycles, MOST_CYCLES));
  const finest = chance.happens(spiky ? 0.6 : 0.12) ? SAMPLES_A_CYCLE.most : SAMPLES_A_CYCLE.usual;
  const high = Math.min(finest, length / fewestCycles);
  return low <= high ? chance.logUniform(low, high) : null;
}

export const samplingNote = (samples: number): string => `${samples.toFixed(1)} samples a cycle`;

/** Lagrange's interpolation through six points. It reads two steps before `from` and three beyond the end. */
export function resample(path: Float64Array, from: number, stride: number, length: number): Float64Array {
  return fill(length, (t) => {
    const i = Math.floor(from + t * stride);
    const x = from + t * stride - i;
    const [a, b, c, d, e] = [x + 2, x + 1, x - 1, x - 2, x - 3];
    return (
      (b * x * c * d * (a * path[i + 3] - e * path[i - 2])) / 120 +
      (a * x * c * e * (d * path[i - 1] - b * path[i + 2])) / 24 +
      (a * b * d * e * (x * path[i + 1] - c * path[i])) / 12
    );
  });
}
