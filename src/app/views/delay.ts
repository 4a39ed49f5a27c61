// The profiles, the slider, and the flat pictures that follow it.
import { computed, effect, type ReadonlySignal } from '@preact/signals-core';
import { type Framed, LEFT_OPEN } from '../../figures/image.ts';
import { heatMapPlot, reconstructionPlot } from '../../figures/plots/pictures.ts';
import { plottedDelays, profilesPlot } from '../../figures/plots/profiles.ts';
import type { Raster } from '../../figures/raster.ts';
import { longestUnfolding, type Unfolding } from '../../figures/unfolding.ts';
import { showRaster } from '../cloud/canvas-renderer.ts';
import type { Session } from '../model/session.ts';
import { button, find, onDrag, type Position, place } from './dom.ts';
import type { Slot, Slots } from './slots.ts';

export function delayView(session: Session, slots: Slots, unfolding: ReadonlySignal<Unfolding | null>): void {
  const { result, tau, homeTau } = session;
  const delay = computed(() => result.value?.delay ?? null);
  const longest = computed(() => {
    if (!result.value) return 1;
    const { delay, input } = result.value;
    return Math.min(Math.max(plottedDelays(delay), homeTau.value ?? 1), longestUnfolding(input.points));
  });
  const moveTo = (value: number): void => {
    tau.value = Math.min(longest.value, Math.max(1, Math.round(value)));
  };

  const profiles = slots('profiles');
  const plot = profiles.draw((look) => delay.value && profilesPlot(look, delay.value, tau.value));
  onDrag(profiles.element, (start) => {
    const scale = plot.value?.frame.x.scale;
    if (!scale) return null;
    const follow = ([x]: Position): void => moveTo(scale.invert(x));
    follow(start);
    return follow;
  });

  const slider = find<HTMLInputElement>('#tau');
  slider.addEventListener('input', () => moveTo(slider.valueAsNumber));
  effect(() => {
    slider.disabled = tau.value === null;
    slider.max = String(longest.value);
    slider.value = String(tau.value ?? 1);
    find('#tau-value').textContent = String(tau.value ?? '');
  });
  const analyzeAt = (given: number | undefined): void =>
    session.analyze({ choices: { ...session.request.value.choices, tau: given } });
  button(
    '#use-tau',
    () => tau.value !== null && tau.value !== delay.value?.tau,
    () => analyzeAt(tau.value ?? undefined),
  );
  const isGiven = (): boolean => session.request.value.choices.tau !== undefined;
  button(
    '#reset-tau',
    () => isGiven() || tau.value !== homeTau.value,
    () => (isGiven() ? analyzeAt(undefined) : moveTo(homeTau.value ?? 1)),
  );

  const [flat, heat] = [slots('reconstruction'), slots('heat-map')];
  const flatPlot = flat.draw(
    (look) => unfolding.value && reconstructionPlot(look, unfolding.value, LEFT_OPEN),
  );
  const heatPlot = heat.draw((look) => unfolding.value && heatMapPlot(look, unfolding.value, LEFT_OPEN));
  backdrop(flat, flatPlot, () => unfolding.value?.trajectory);
  backdrop(heat, heatPlot, () => unfolding.value?.heatMap);
}

/** A canvas behind the opening of a figure. */
function backdrop(slot: Slot, plot: ReadonlySignal<Framed | null>, raster: () => Raster | undefined): void {
  const canvas = document.createElement('canvas');
  slot.element.prepend(canvas);
  effect(() => {
    const pixels = raster();
    canvas.hidden = !pixels;
    if (!pixels || !plot.value) return;
    place(canvas, plot.value.opening);
    showRaster(canvas, pixels);
  });
}
