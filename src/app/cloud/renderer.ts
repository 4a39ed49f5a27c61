import { effect, type ReadonlySignal } from '@preact/signals-core';
import type { Camera, Cloud } from '../../figures/cloud.ts';
import type { Theme } from '../../figures/theme.ts';

export interface Scene {
  cloud: Cloud;
  camera: Camera;
  theme: Theme;
  /** Pixels a side. */
  size: number;
}

export interface CloudRenderer {
  canvas: HTMLCanvasElement;
  /** How many points to try in the first frame, and the fewest to draw in any. */
  batches: { first: number; least: number };
  /** Adds the points first ≤ i < end to the picture, which 0 clears. Resolves when the device has drawn them. */
  draw(scene: Scene, first: number, end: number): Promise<void>;
}

/** Longer frames would make the page stutter. */
const FRAME_MILLISECONDS = 30;
/** For a processor: enough at the least to show the shape while the camera moves. */
export const MODEST_BATCHES = { first: 30_000, least: 15_000 };

/**
 * Draws only when the scene changes, and in each frame only as many points as the device manages in time.
 * A GPU takes a million at once; on a slow device the picture fills in while the camera rests.
 */
export function drawGradually(renderer: CloudRenderer, scene: ReadonlySignal<Scene | null>): () => void {
  const { canvas, batches } = renderer;
  let batch = batches.first;
  /** The first point still to draw; null when the picture is whole. */
  let next: number | null = null;
  let drawing = false;

  async function drawRest(): Promise<void> {
    drawing = true;
    while (next !== null) {
      await new Promise(requestAnimationFrame);
      const current = scene.value;
      if (!current || next === null) break;
      const points = current.cloud.length / 4;
      const [first, end]: number[] = [next, Math.min(points, next + batch)];
      next = end < points ? end : null;
      const started = performance.now();
      canvas.hidden = false;
      await renderer.draw(current, first, end);
      const affordable = ((end - first) * FRAME_MILLISECONDS) / Math.max(1, performance.now() - started);
      if (end - first === batch || affordable < end - first) {
        batch = Math.round(Math.max(batches.least, Math.min(2 * batch, affordable)));
      }
      canvas.dataset.points = String(end);
    }
    drawing = false;
    canvas.ariaBusy = 'false';
  }

  const unwatch = effect(() => {
    next = scene.value ? 0 : null;
    canvas.ariaBusy = String(next !== null);
    if (next === null) canvas.hidden = true;
    else if (!drawing) void drawRest();
  });
  return () => {
    unwatch();
    next = null;
  };
}
