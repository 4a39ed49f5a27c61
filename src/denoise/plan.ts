import { smoothLengths } from '../numerics/fourier.ts';
import { powerSpectrum } from '../series/spectrum.ts';
import { spreadPositions } from '../series/subsample.ts';
import { LocalAxes } from './local-axes.ts';
import { noiseLevel } from './noise-level.ts';
import { THRESHOLDS } from './thresholds.ts';
import { coordinates, type Windows } from './windows.ts';

/** For a series of mean 0 and variance 1. */
export interface Plan extends Windows {
  noise: number;
}

export type Lack = 'points' | 'noise' | 'signal';

export const FEWEST_POINTS = 200;
/** Below this share of the standard deviation the noise is rounding error. */
const NO_NOISE = 1e-7;
const [MOST, FULL_BAND] = [0.95, 0.45];
const SAMPLED_WINDOWS = 2000;

/** Chooses every parameter from the series. Without a plan, it says what is missing. */
export function planDenoising(series: Float64Array): Plan | Lack {
  if (series.length < FEWEST_POINTS) return 'points';
  const noise = noiseLevel(series);
  if (noise < NO_NOISE) return 'noise';
  const band = bandwidth(series, noise);
  if (band === 0) return 'signal';
  const { windowSamples } = THRESHOLDS;
  // A map fills the whole band, and forgets its state within a few samples.
  const samples = band > FULL_BAND ? windowSamples / 2 : windowSamples;
  const window = Math.round(Math.min(samples / (2 * band), series.length / 16));
  const basis = principalShapes(series, window);
  // Windows any closer would be near copies of each other.
  const hop = Math.max(1, Math.floor(window / (2 * windowSamples)));
  return { noise, window, hop, basis };
}

/**
 * The highest frequency at which the signal stands above the noise, in cycles a sample. A stray line, such as a
 * harmonic of the mains, does not count: it is extrapolated from the frequency that has most of Σ ln(power/noise) below it.
 */
function bandwidth(series: Float64Array, noise: number): number {
  const size = smoothLengths(1, Math.min(8192, series.length / 12)).at(-1) ?? 1;
  const floor = (2 * noise ** 2) / size;
  let total = 0;
  const sums = powerSpectrum(series, size, 32).map((power) => {
    if (power > THRESHOLDS.bandEdge * floor) total += Math.log(power / floor);
    return total;
  });
  return Math.min(0.5, sums.findIndex((sum) => sum >= MOST * total) / (MOST * size));
}

/** The leading principal components of the windows, found among their slowest cosines. */
function principalShapes(series: Float64Array, window: number): Float64Array[] {
  const count = Math.min(window, 2 * THRESHOLDS.components);
  const cosines = Array.from({ length: count }, (_, k) =>
    new Float64Array(window).map(
      (_, t) => Math.sqrt((k === 0 ? 1 : 2) / window) * Math.cos((Math.PI * k * (t + 0.5)) / window),
    ),
  );
  const starts = spreadPositions(series.length - window + 1, SAMPLED_WINDOWS);
  const global = new LocalAxes(count);
  global.fit(
    coordinates(series, starts, cosines),
    new Int32Array(starts.length).map((_, i) => i),
    0,
  );
  return cosines
    .map((_, axis) => axis)
    .sort((a, b) => global.variance(b) - global.variance(a))
    .slice(0, THRESHOLDS.components)
    .map((axis) =>
      cosines[0].map((_, t) =>
        cosines.reduce((sum, cosine, k) => sum + global.axes[axis * count + k] * cosine[t], 0),
      ),
    );
}
