import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import { DARK, LIGHT, type Theme } from '../../figures/theme.ts';
import { find } from './dom.ts';

/** The system's theme, until the button says otherwise. */
export function pageTheme(): ReadonlySignal<Theme> {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const dark = signal(system.matches);
  system.addEventListener('change', ({ matches }) => {
    dark.value = matches;
  });
  const toggle = find('#theme');
  toggle.addEventListener('click', () => {
    dark.value = !dark.value;
  });
  effect(() => {
    document.documentElement.dataset.theme = dark.value ? 'dark' : 'light';
    toggle.ariaPressed = String(dark.value);
  });
  return computed(() => (dark.value ? DARK : LIGHT));
}
