// The three-dimensional delay embedding as points, the camera that looks at it, and a painter that needs no GPU.
import { mat4, vec3 } from 'wgpu-matrix';
import { pointCurvature } from '../embedding/delay/point-curvature.ts';
import { extent } from '../numerics/extent.ts';
import type { Interval } from './frame.ts';
import { blankRaster, logLevel, type Raster } from './raster.ts';
import { RAMP_LEVELS, rampPixels, type Theme } from './theme.ts';

/** For each point x(t), x(t−τ) and x(t−2τ) within ±1, then its colour's level from 0 to 1. */
export type Cloud = Float32Array<ArrayBuffer>;

export interface Camera {
  /** Radians about the upright axis, and above the horizontal. */
  turn: number;
  tilt: number;
  zoom: number;
}

export const HOME_CAMERA: Camera = { turn: 0.6, tilt: 0.4, zoom: 1 };
/** Twice the pixels of any view; of a longer series an even sample is shown. */
const MOST_POINTS = 2 ** 21;
const HANDS = 89;
/** Near the golden share of HANDS, so that each hand falls in the widest gap left by those before. */
const HAND_STRIDE = 55;
const DISTANCE = 7;
const HALF_VIEW = 0.26;
/** Fewer points are drawn larger: from this many, so many thousandths of the view wide. */
const POINT_WIDTHS = [
  [300_000, 1.5],
  [10_000, 2.8],
  [1000, 5],
  [0, 10],
];

/**
 * The points are dealt into hands like cards, and the hands laid end to end. Any first part of the cloud
 * then samples the whole series evenly, so a slow device can draw it bit by bit.
 */
export function embeddingCloud(series: Float64Array, tau: number, colourRange: Interval | null): Cloud {
  const vectors = Math.max(0, series.length - 2 * tau - 1);
  const points = Math.min(vectors, MOST_POINTS);
  const cloud = new Float32Array(4 * points);
  const curvature = pointCurvature(series, tau);
  const levelOf = logLevel(colourRange);
  const { min, max } = extent(series);
  const centre = (min + max) / 2;
  const scale = 2 / (max - min);
  const spacing = vectors / points;
  const ends = handStarts(points);
  for (let point = 0; point < points; point++) {
    const i = Math.floor(point * spacing);
    const at = 4 * ends[point % HANDS]++;
    cloud[at] = (series[i + 2 * tau] - centre) * scale;
    cloud[at + 1] = (series[i + tau] - centre) * scale;
    cloud[at + 2] = (series[i] - centre) * scale;
    cloud[at + 3] = levelOf(curvature[i + tau - 1]);
  }
  return cloud;
}

function handStarts(points: number): Int32Array {
  const starts = new Int32Array(HANDS);
  for (let laid = 0, start = 0; laid < HANDS; laid++) {
    const hand = (laid * HAND_STRIDE) % HANDS;
    starts[hand] = start;
    start += Math.ceil((points - hand) / HANDS);
  }
  return starts;
}

/** From the cloud's coordinates to clip space. x(t−2τ) points up. */
export function viewProjection({ turn, tilt, zoom }: Camera): Float32Array {
  const direction = [Math.sin(turn) * Math.cos(tilt), -Math.cos(turn) * Math.cos(tilt), Math.sin(tilt)];
  const view = mat4.lookAt(vec3.scale(direction, DISTANCE), [0, 0, 0], [0, 0, 1]);
  return mat4.multiply(
    mat4.perspective(2 * Math.atan(HALF_VIEW / zoom), 1, DISTANCE - 2, DISTANCE + 2),
    view,
  );
}

/** In pixels. */
export function pointWidth(cloud: Cloud, size: number): number {
  const [, width] = POINT_WIDTHS.find(([least]) => cloud.length / 4 >= least) ?? [0, 0];
  return Math.max(1, Math.round((size * width) / 1000));
}

/** Paints a cloud in parts, nearer points over farther ones. */
export class CloudPainter {
  readonly raster: Raster;
  private readonly depths: Float32Array;
  private readonly colours: Uint32Array;

  constructor(
    size: number,
    readonly theme: Theme,
  ) {
    this.raster = blankRaster(size);
    this.depths = new Float32Array(size * size);
    this.colours = rampPixels(theme);
  }

  /** The points first ≤ i < end. Starting at 0 clears the picture. */
  paint(cloud: Cloud, camera: Camera, first = 0, end = cloud.length / 4): Raster {
    const { raster, depths, colours } = this;
    const { size } = raster;
    const pixels = new Uint32Array(raster.pixels.buffer);
    if (first === 0) {
      pixels.fill(0);
      depths.fill(Infinity);
    }
    const m = viewProjection(camera);
    const width = pointWidth(cloud, size);
    const middle = (size - width + 1) / 2;
    for (let at = 4 * first; at < 4 * end; at += 4) {
      const x = cloud[at];
      const y = cloud[at + 1];
      const z = cloud[at + 2];
      const depth = m[3] * x + m[7] * y + m[11] * z + m[15];
      const reach = size / 2 / depth;
      const left = Math.floor(middle + reach * (m[0] * x + m[4] * y + m[8] * z + m[12]));
      const top = Math.floor(middle - reach * (m[1] * x + m[5] * y + m[9] * z + m[13]));
      if (left < 0 || top < 0 || left + width > size || top + width > size) continue;
      const colour = colours[((RAMP_LEVELS - 1) * cloud[at + 3] + 0.5) | 0];
      for (let row = top; row < top + width; row++) {
        for (let pixel = row * size + left; pixel < row * size + left + width; pixel++) {
          if (depth >= depths[pixel]) continue;
          depths[pixel] = depth;
          pixels[pixel] = colour;
        }
      }
    }
    return raster;
  }
}
