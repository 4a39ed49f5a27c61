// The three-dimensional view and its orbit camera.
import { computed, effect, type Signal } from '@preact/signals-core';
import { type Camera, CloudPainter, HOME_CAMERA } from '../../figures/cloud.ts';
import { embedded, LEFT_OPEN } from '../../figures/image.ts';
import { embeddingPlot } from '../../figures/plots/pictures.ts';
import { SERIES_CARDS } from '../../pages/figure-card.ts';
import { canvasPainter, gpuPainter, type Scene } from '../canvas/cloud-painters.ts';
import { keepPainted } from '../canvas/painter.ts';
import type { Unfolder } from '../model/unfolder.ts';
import { button, find, onDrag, place } from './dom.ts';
import { figureSlot, type Page } from './slots.ts';
import type { Panel } from './tabs.ts';

const RADIANS_PER_PIXEL = 0.01;
/** Short of the pole, where "up" has no meaning. */
const STEEPEST_TILT = 1.5;
const ZOOMS = { least: 0.6, most: 8, step: 1.25 };
const KEY_TURNS: Record<string, [across: number, down: number]> = {
  ArrowLeft: [-12, 0],
  ArrowRight: [12, 0],
  ArrowUp: [0, -12],
  ArrowDown: [0, 12],
};
const KEY_ZOOMS: Record<string, number> = { '+': ZOOMS.step, '=': ZOOMS.step, '-': 1 / ZOOMS.step };
/** Finer than any screen shows a point, and it smooths the picture on a coarse one. */
const PIXEL_RATIO = 2;
const PRINTED_SIZE = 1200;

export function embeddingView(
  page: Page,
  row: Panel,
  { shown: unfolding, paint }: Unfolder,
  adapter: Promise<GPUAdapter | null>,
): void {
  const { camera, job, result } = page.session;
  const slot = figureSlot(page, row, {
    ...SERIES_CARDS.embedding,
    draw: (look) => unfolding.value && embeddingPlot(look, unfolding.value, camera.value, LEFT_OPEN),
    async print(look) {
      const view = await paint(look.theme);
      const cloud = view && new CloudPainter(PRINTED_SIZE, look.theme).paint(view.cloud, camera.value);
      return view && cloud && embeddingPlot(look, view, camera.value, embedded(cloud));
    },
    isHeld: () => !!(job.value || result.value),
  });
  slot.element.after(find<HTMLTemplateElement>('#camera').content);
  const plot = slot.figure;
  const scene = computed((): Scene | null => {
    if (!unfolding.value || !plot.value) return null;
    const size = Math.round(PIXEL_RATIO * plot.value.opening.width);
    return { cloud: unfolding.value.cloud, camera: camera.value, theme: page.theme.value, size };
  });

  const painting = keepPainted(slot.element, scene, adapter.then(gpuPainter), canvasPainter);
  effect(() => {
    if (!painting.value || !plot.value) return;
    const { painter, parts } = painting.value;
    place(painter.canvas, plot.value.opening);
    painter.canvas.dataset.points = String(parts);
  });
  orbitControls(slot.element, camera);
}

function orbitControls(element: HTMLElement, camera: Signal<Camera>): void {
  const turned = (from: Camera, across: number, down: number): Camera => ({
    zoom: from.zoom,
    turn: from.turn - RADIANS_PER_PIXEL * across,
    tilt: Math.min(STEEPEST_TILT, Math.max(-STEEPEST_TILT, from.tilt + RADIANS_PER_PIXEL * down)),
  });
  const zoomBy = (factor: number): void => {
    camera.value = {
      ...camera.value,
      zoom: Math.min(ZOOMS.most, Math.max(ZOOMS.least, camera.value.zoom * factor)),
    };
  };
  const goHome = (): void => {
    camera.value = HOME_CAMERA;
  };

  Object.assign(element, {
    tabIndex: 0,
    role: 'application',
    ariaLabel: 'Three-dimensional view. The arrow keys turn it, plus and minus zoom, and Home resets it.',
  });
  onDrag(element, ([startX, startY]) => {
    const from = camera.value;
    return ([x, y], phase) => {
      if (phase === 'move') camera.value = turned(from, x - startX, y - startY);
    };
  });
  element.addEventListener('keydown', (event) => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in KEY_TURNS) camera.value = turned(camera.value, ...KEY_TURNS[key]);
    else if (key in KEY_ZOOMS) zoomBy(KEY_ZOOMS[key]);
    else if (key === 'Home') goHome();
    else return;
    event.preventDefault();
  });
  // Until the view is clicked, the wheel still scrolls the page. A pinch on a touchpad arrives with Ctrl.
  const onWheel = (event: WheelEvent): void => {
    if (document.activeElement !== element && !event.ctrlKey) return;
    event.preventDefault();
    zoomBy(ZOOMS.step ** Math.max(-1, Math.min(1, -event.deltaY / 60)));
  };
  element.addEventListener('wheel', onWheel, { passive: false });
  button(
    '#zoom-in',
    () => camera.value.zoom < ZOOMS.most,
    () => zoomBy(ZOOMS.step),
  );
  button(
    '#zoom-out',
    () => camera.value.zoom > ZOOMS.least,
    () => zoomBy(1 / ZOOMS.step),
  );
  button('#home', () => camera.value !== HOME_CAMERA, goHome);
}
