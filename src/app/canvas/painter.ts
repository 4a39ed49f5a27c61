// A picture that is painted in parts, by a GPU or the processor: the embedding's points, or a recurrence plot's samples.
import { effect, type ReadonlySignal, signal } from '@preact/signals-core';
import type { Raster } from '../../figures/raster.ts';

export interface Painter<Scene> {
  name: 'webgpu' | 'canvas';
  canvas: HTMLCanvasElement;
  /** How many parts to try in the first frame, and the fewest to paint in any. */
  batches: { first: number; least: number };
  partsOf(scene: Scene): number;
  /** Adds the parts first ≤ i < end to the picture, which 0 clears. Resolves when the device has drawn them. */
  paint(scene: Scene, first: number, end: number): Promise<void>;
  /** Resolves when it can paint no more. */
  failed?: Promise<unknown>;
}

/** How far a painter has come with the present scene. */
export interface Painting<Scene> {
  painter: Painter<Scene>;
  parts: number;
  isWhole: boolean;
}

/** Longer frames would make a drag stutter. */
const FRAME_MILLISECONDS = 25;

/** Keeps a canvas of the scene in `element`: a GPU's if there is one, and for as long as it works. */
export function keepPainted<Scene>(
  element: HTMLElement,
  scene: ReadonlySignal<Scene | null>,
  onGpu: Promise<Painter<Scene> | null>,
  standIn: () => Painter<Scene>,
): ReadonlySignal<Painting<Scene> | null> {
  const painting = signal<Painting<Scene> | null>(null);
  const use = (painter: Painter<Scene>): (() => void) => {
    painter.canvas.dataset.renderer = painter.name;
    element.prepend(painter.canvas);
    return paintGradually(painter, scene, (parts, isWhole) => {
      painter.canvas.ariaBusy = String(!isWhole);
      painting.value = { painter, parts, isWhole };
    });
  };
  void onGpu
    .catch(() => null)
    .then(async (painter) => {
      if (painter) {
        const stop = use(painter);
        await painter.failed;
        stop();
        painter.canvas.remove();
      }
      use(standIn());
    });
  return painting;
}

/**
 * Paints only when the scene changes, and in each frame only as many parts as the device manages in time.
 * A GPU takes a million points at once; on a slow device the picture fills in while its scene lasts.
 */
function paintGradually<Scene>(
  painter: Painter<Scene>,
  scene: ReadonlySignal<Scene | null>,
  report: (parts: number, isWhole: boolean) => void,
): () => void {
  const { canvas, batches } = painter;
  let batch = batches.first;
  let pending: { scene: Scene; done: number } | null = null;
  let isPainting = false;

  async function paintRest(): Promise<void> {
    isPainting = true;
    while (pending) {
      await new Promise(requestAnimationFrame);
      const job = pending;
      if (!job) break;
      const wanted = painter.partsOf(job.scene);
      const count = Math.min(batch, wanted - job.done);
      const started = performance.now();
      canvas.hidden = false;
      await painter.paint(job.scene, job.done, job.done + count);
      const affordable = Math.floor((count * FRAME_MILLISECONDS) / Math.max(1, performance.now() - started));
      if (count === batch || affordable < count)
        batch = Math.max(batches.least, Math.min(2 * batch, affordable));
      job.done += count;
      if (job !== pending) continue;
      if (job.done === wanted) pending = null;
      report(job.done, !pending);
    }
    isPainting = false;
  }

  const unwatch = effect(() => {
    pending = scene.value && { scene: scene.value, done: 0 };
    report(0, !pending);
    if (!pending) canvas.hidden = true;
    else if (!isPainting) void paintRest();
  });
  return () => {
    unwatch();
    pending = null;
  };
}

export function showRaster(canvas: HTMLCanvasElement, { size, pixels }: Raster): void {
  if (canvas.width !== size || canvas.height !== size) canvas.width = canvas.height = size;
  // The pixels come from memory anyway. An accelerated canvas would only add a trip to the GPU, or to its software stand-in.
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(new ImageData(pixels, size), 0, 0);
}
