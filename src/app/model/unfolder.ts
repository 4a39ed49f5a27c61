import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import type { Theme } from '../../figures/theme.ts';
import type { Unfolding } from '../../figures/unfolding.ts';
import type { Session } from './session.ts';

/**
 * The pictures at the session's delay. One set is painted at a time and the next is for wherever the slider
 * is by then, so a slow series skips delays and never falls behind.
 */
export function unfoldingOf(
  session: Session,
  theme: ReadonlySignal<Theme>,
): ReadonlySignal<Unfolding | null> {
  const wanted = computed(() => {
    const [measurement, tau, home] = [session.measurement.value, session.tau.value, session.homeTau.value];
    return measurement && tau && home ? { measurement, tau, home, theme: theme.value } : null;
  });
  const painted = signal<{ order: NonNullable<typeof wanted.value>; view: Unfolding | null } | null>(null);
  const painting = signal(false);

  effect(() => {
    const order = wanted.value;
    if (!order) painted.value = null;
    if (!order || painting.value || painted.peek()?.order === order) return;
    painting.value = true;
    void order.measurement
      .unfold(order.tau, order.home, order.theme)
      .catch((error: Error) => {
        if (wanted.value === order) session.failure.value = error.message;
        return null;
      })
      .then((view) => {
        if (wanted.value?.measurement === order.measurement) painted.value = { order, view };
        painting.value = false;
      });
  });

  return computed(() => painted.value?.view ?? null);
}
