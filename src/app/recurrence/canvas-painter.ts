import { blankRaster } from '../../figures/raster.ts';
import { channels, palette } from '../../figures/theme.ts';
import { fraction, STEP_X, STEP_Y } from '../../measures/recurrence/even-points.ts';
import { distanceIn } from '../../measures/recurrence/matrix.ts';
import { ink } from '../../measures/recurrence/picture.ts';
import { hash32 } from '../../numerics/random.ts';
import { type Painter, showRaster } from '../canvas/painter.ts';
import { type Scene, samplesFor } from './scene.ts';

const MOST_SAMPLES = 256;

/** What shaders/recurrence-plot.wgsl does, on the processor and at the page's own pixels. */
export function canvasPainter(): Painter<Scene> {
  const canvas = document.createElement('canvas');
  let hits = new Uint16Array(0);
  let raster = blankRaster(0);
  return {
    name: 'canvas',
    canvas,
    batches: { first: 1, least: 1 },
    partsOf: (scene) => Math.min(MOST_SAMPLES, samplesFor(scene, scene.side)),
    async paint(scene, first, end) {
      const { side, halfInk, colour } = scene;
      if (raster.size !== side) [hits, raster] = [new Uint16Array(side * side), blankRaster(side)];
      if (first === 0) hits.fill(0);
      addHits(hits, scene, first, end);
      const shades = palette(end + 1, (found) => [...channels(colour), 255 * ink(found / end, halfInk)]);
      const pixels = new Uint32Array(raster.pixels.buffer);
      for (let at = 0; at < hits.length; at++) pixels[at] = shades[hits[at]];
      showRaster(canvas, raster);
    },
  };
}

/** `hits` has its top row first. */
function addHits(hits: Uint16Array, { matrix, eps, view, side }: Scene, first: number, end: number): void {
  const distance = distanceIn(matrix);
  const { theiler } = matrix;
  const { left, bottom } = view;
  const cellsPerPixel = view.span / side;
  const last = matrix.vectors - 1;
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const start = cellsPerPixel > 1 ? hash32(y * side + x) >> 2 : 0;
      let found = 0;
      for (let s = start + first; s < start + end; s++) {
        const i = Math.min(last, (left + (x + fraction(s, STEP_X)) * cellsPerPixel) | 0);
        const j = Math.min(last, (bottom + (y + fraction(s, STEP_Y)) * cellsPerPixel) | 0);
        if (distance(i, j, eps) <= eps && Math.abs(i - j) > theiler) found++;
      }
      hits[(side - 1 - y) * side + x] += found;
    }
  }
}
