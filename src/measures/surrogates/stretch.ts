import { smoothLengths } from '../../numerics/fourier.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { Stretch } from './types.ts';

/** Up to `most` samples, one in `every`, from the middle of a series, where transients are least likely. */
export function middleStretch(points: number, every: number, most: number): Stretch {
  const length = Math.min(most, Math.floor(points / every));
  return { skip: Math.floor((points - length * every) / 2), length, every };
}

export function take(series: Float64Array, { skip, length, every }: Stretch): Float64Array {
  return new Float64Array(length).map((_, i) => series[skip + i * every]);
}

/**
 * The part of a stretch, about three quarters of it or more, whose end leads best into its own start. The Fourier
 * transform joins them, and a jump there makes the surrogates rougher than the series: Schreiber and Schmitz, Physica D
 * 142, 346 (2000). The `near` values after each end are compared for a jump. Many more are compared for the phase of
 * a steady tone, which would otherwise leak into the frequencies beside it, and beat in the surrogates.
 * The values have variance 1.
 */
export function withMatchedEnds(values: Float64Array, stretch: Stretch, near: number): Stretch {
  const far = Math.max(near, Math.floor(values.length / 16));
  const room = values.length - far;
  const quick = new Set(smoothLengths(1, room));
  const sums = new Float64Array(values.length + 1);
  let best = { start: 0, length: 0, mismatch: Infinity };
  for (let length = room; length > 0.75 * room; length--) {
    const isQuick = quick.has(length);
    for (let t = 0; t + length < values.length; t++) {
      const difference = values[t] - values[t + length];
      sums[t + 1] = sums[t] + difference * difference;
    }
    for (let start = 0; start + length <= room; start++) {
      const jump = (sums[start + near] - sums[start]) / near;
      const mismatch = jump + (sums[start + far] - sums[start]) / far;
      if (!isQuick && mismatch > THRESHOLDS.toneMismatch) continue;
      if (mismatch < best.mismatch) best = { start, length, mismatch };
    }
  }
  return { skip: stretch.skip + best.start * stretch.every, length: best.length, every: stretch.every };
}

/** The whole series with its two ends bent to meet, each over `width` samples. */
export function withJoinedEnds(series: Float64Array, width: number): Float64Array {
  const joined = series.slice();
  const last = series.length - 1;
  for (let t = 0; t < width; t++) {
    const shift = ((series[last] - series[0]) / 2) * (1 - (t + 1) / width) ** 2;
    joined[t] += shift;
    joined[last - t] -= shift;
  }
  return joined;
}
