import { effect, type Signal } from '@preact/signals-core';
import { significant } from '../../figures/numerals.ts';
import { find } from '../views/dom.ts';
import type { Radii } from './radii.ts';

const STEPS = 200;

/** Ties the plot's slider to `eps`, on a logarithmic scale. */
export function radiusSlider(
  root: HTMLElement,
  radii: () => Radii | undefined,
  eps: Signal<number>,
  onRelease: (eps: number) => void,
): void {
  const slider = find<HTMLInputElement>('input', root);
  slider.max = String(STEPS);
  /** Rounding ε must not push back the handle that set it. */
  let chosen: { eps: number; radii: Radii } | null = null;
  slider.addEventListener('input', () => {
    const range = radii();
    if (!range) return;
    const exact = range.least * (range.most / range.least) ** (slider.valueAsNumber / STEPS);
    chosen = { eps: Number(exact.toPrecision(3)), radii: range };
    eps.value = chosen.eps;
  });
  slider.addEventListener('change', () => onRelease(eps.value));
  effect(() => {
    const range = radii();
    if (!range) return;
    if (chosen?.eps !== eps.value || chosen.radii !== range) {
      slider.valueAsNumber = (STEPS * Math.log(eps.value / range.least)) / Math.log(range.most / range.least);
    }
    const words = `${significant(eps.value, 4)}, about ${significant(100 * range.rateAt(eps.value), 2)}% recurrent`;
    slider.ariaValueText = words;
    find('output', root).textContent = words;
  });
}
