// Pictures of up to millions of points, painted without a canvas so that Node and workers can make them.
import type { HeatMap } from '../embedding/delay/heat-map.ts';
import { extent } from '../numerics/extent.ts';
import type { Interval } from './frame.ts';
import { channels, palette, RAMP_LEVELS, rampPixels, type Theme } from './theme.ts';

/** A square of RGBA pixels, top row first, transparent where there is nothing. */
export interface Raster {
  size: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

/** A raster and the values at its edges. */
export interface Picture extends Raster {
  x: Interval;
  y: Interval;
}

const TRAJECTORY_SIZE = 720;
/** Joining samples that are on average further apart than this share of the picture would hide it. */
const LONGEST_JOINED_STEP = 0.06;
/** Enough strokes for any picture; beyond it the samples alone fill it. */
const MOST_STROKES = 3e6;
/** Lone pixels are too faint to see or to compare, so dots grow by a pixel below each of these numbers of points. */
const SPARSE = { trajectory: [20_000, 2000, 300], heatMap: [150_000, 2000, 300] };

export function blankRaster(size: number): Raster {
  return { size, pixels: new Uint8ClampedArray(4 * size * size) };
}

/** The path through (xs[i], ys[i]), darker where it passes more often. */
export function trajectoryPicture(xs: Float64Array, ys: Float64Array, theme: Theme): Picture {
  const [x, y] = [xs, ys].map(span);
  const size = TRAJECTORY_SIZE;
  const ink = new Float32Array(size * size);
  // Two pixels short, so that the spread of the last one stays inside.
  const [xScale, yScale] = [x, y].map(([low, high]) => (size - 2) / (high - low));
  const stepAt = (i: number): number =>
    Math.max(Math.abs(xs[i + 1] - xs[i]) * xScale, Math.abs(ys[i + 1] - ys[i]) * yScale);
  let length = 0;
  for (let i = 0; i + 1 < xs.length; i++) length += stepAt(i);
  const joined = length < Math.min(LONGEST_JOINED_STEP * size * xs.length, MOST_STROKES);
  for (let i = 0; i < xs.length; i++) {
    const next = Math.min(i + 1, xs.length - 1);
    const step = next > i && joined ? stepAt(i) : 1;
    const strokes = Math.ceil(step);
    const across = (xs[i] - x[0]) * xScale;
    const down = (y[1] - ys[i]) * yScale;
    const rightwards = ((xs[next] - xs[i]) * xScale) / strokes;
    const upwards = ((ys[next] - ys[i]) * yScale) / strokes;
    for (let k = 0; k < strokes; k++)
      spread(ink, size, across + k * rightwards, down - k * upwards, step / strokes);
  }
  const raster = shaded(ink, size, theme);
  return { ...(joined ? raster : enlarged(raster, xs.length, SPARSE.trajectory)), x, y };
}

export function heatMapPicture({ size, range, means, counts, colourRange }: HeatMap, theme: Theme): Picture {
  const raster = blankRaster(size);
  const colours = rampPixels(theme);
  const cells = new Uint32Array(raster.pixels.buffer);
  const levelOf = logLevel(colourRange);
  let points = 0;
  for (let cell = 0; cell < counts.length; cell++) {
    if (counts[cell] === 0) continue;
    points += counts[cell];
    const flipped = (size - 1 - Math.floor(cell / size)) * size + (cell % size);
    cells[flipped] = colours[Math.round((RAMP_LEVELS - 1) * levelOf(means[cell]))];
  }
  return { ...enlarged(raster, points, SPARSE.heatMap), x: range, y: range };
}

/** Maps a curvature to 0…1 on a logarithmic scale. */
export function logLevel(range: Interval | null): (value: number) => number {
  if (!range || !(range[1] > range[0])) return () => 0.5;
  const [low, high] = range.map(Math.log);
  return (value) => Math.min(1, Math.max(0, (Math.log(value) - low) / (high - low)));
}

function span(values: Float64Array): Interval {
  const { min, max } = extent(values);
  const margin = max > min ? 0 : Math.abs(min) || 1;
  return [min - margin, max + margin];
}

/** Shares an amount between the four nearest pixels, which smooths the lines. */
function spread(ink: Float32Array, size: number, across: number, down: number, amount: number): void {
  const right = across - (across | 0);
  const below = down - (down | 0);
  const at = (down | 0) * size + (across | 0);
  ink[at] += amount * (1 - right) * (1 - below);
  ink[at + 1] += amount * right * (1 - below);
  ink[at + size] += amount * (1 - right) * below;
  ink[at + size + 1] += amount * right * below;
}

/** Opacity saturates slowly, so that both a single pass and the densest band can be made out. */
function shaded(ink: Float32Array, size: number, theme: Theme): Raster {
  let [total, touched] = [0, 0];
  for (let at = 0; at < ink.length; at++) {
    total += ink[at];
    if (ink[at] > 0) touched++;
  }
  const usual = (0.55 * total) / touched;
  const raster = blankRaster(size);
  // In sixteen steps, which the eye accepts and which halves the PNG.
  const colours = palette(16, (step) => [...channels(theme.signal), 17 * step]);
  const pixels = new Uint32Array(raster.pixels.buffer);
  for (let at = 0; at < ink.length; at++)
    pixels[at] = colours[((15 * ink[at]) / (ink[at] + usual) + 0.5) | 0];
  return raster;
}

function enlarged(raster: Raster, points: number, thresholds: number[]): Raster {
  return thresholds.filter((threshold) => points < threshold).reduce(thickened, raster);
}

/** Lets each pixel show through its more transparent neighbours. */
function thickened({ size, pixels }: Raster): Raster {
  const thick = pixels.slice();
  const [from, to] = [pixels, thick].map(({ buffer }) => new Uint32Array(buffer));
  const cover = (near: number, at: number): void => {
    if (thick[4 * near + 3] < pixels[4 * at + 3]) to[near] = from[at];
  };
  for (let at = 0; at < from.length; at++) {
    if (pixels[4 * at + 3] === 0) continue;
    if (at % size > 0) cover(at - 1, at);
    if ((at + 1) % size > 0) cover(at + 1, at);
    if (at >= size) cover(at - size, at);
    if (at + size < from.length) cover(at + size, at);
  }
  return { size, pixels: thick };
}
