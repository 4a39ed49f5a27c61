import { CloudPainter } from '../../figures/cloud.ts';
import type { Raster } from '../../figures/raster.ts';
import { type CloudRenderer, MODEST_BATCHES } from './renderer.ts';

/** Stands in where there is no WebGPU, with the painter that reports use. */
export function canvasRenderer(): CloudRenderer {
  const canvas = document.createElement('canvas');
  canvas.dataset.renderer = 'canvas';
  let painter: CloudPainter | null = null;
  return {
    canvas,
    batches: MODEST_BATCHES,
    async draw({ cloud, camera, theme, size }, first, end) {
      if (painter?.raster.size !== size || painter.theme !== theme) painter = new CloudPainter(size, theme);
      showRaster(canvas, painter.paint(cloud, camera, first, end));
    },
  };
}

export function showRaster(canvas: HTMLCanvasElement, { size, pixels }: Raster): void {
  if (canvas.width !== size || canvas.height !== size) canvas.width = canvas.height = size;
  // The pixels come from memory anyway. An accelerated canvas would only add a trip to the GPU, or to its software stand-in.
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(new ImageData(pixels, size), 0, 0);
}
