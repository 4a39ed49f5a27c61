import { effect, type ReadonlySignal, type Signal } from '@preact/signals-core';
import { find } from '../views/dom.ts';
import { dive, zoomIn } from './dive.ts';
import { type Gestures, listen, ZOOM_HOME, ZOOM_OUT } from './gestures.ts';
import type { Scene } from './scene.ts';
import { isClosest, moved, type Spot, type View } from './view.ts';

/** Lets the plot's gestures and buttons set `view`, and the pair that is `pointed` at. Returns what stops a dive. */
export function steer(
  root: HTMLElement,
  scene: ReadonlySignal<Scene | null>,
  view: Signal<View>,
  pointed: Signal<Spot | null>,
): () => void {
  let stopDive = (): void => {};
  const gestures: Gestures = {
    move(change) {
      stopDive();
      const next = moved(view.value, change, scene.value?.matrix.vectors ?? 1);
      const differs = JSON.stringify(next) !== JSON.stringify(view.value);
      if (differs) view.value = next;
      return differs;
    },
    zoomIn: () => scene.value && gestures.move(zoomIn(scene.value)),
    point(spot) {
      pointed.value = spot;
    },
  };
  listen(find('.recurrence-picture', root), gestures);

  function startDive(): void {
    stopDive();
    if (!scene.value) return;
    stopDive = dive(scene.value, (next) => {
      view.value = next;
    });
  }
  const button = (name: string, press: () => unknown): HTMLElement => {
    const element = find(`[data-zoom="${name}"]`, root);
    element.addEventListener('click', press);
    return element;
  };
  const inward = [button('in', gestures.zoomIn), button('dive', startDive)];
  const outward = [
    button('out', () => gestures.move(ZOOM_OUT)),
    button('whole', () => gestures.move(ZOOM_HOME)),
  ];
  // Not `disabled`, which would take the focus from a button as it is pressed.
  effect(() => {
    const isWhole = root.toggleAttribute('data-whole', view.value.span === scene.value?.matrix.vectors);
    for (const element of outward) element.ariaDisabled = String(isWhole);
    for (const element of inward) element.ariaDisabled = String(isClosest(view.value));
  });

  return () => stopDive();
}
