// What the dimension's tab adds: curves that fill in, refining a region, and the exact count.
import { computed } from '@preact/signals-core';
import type { Look } from '../../figures/frame.ts';
import { markup } from '../../figures/markup.ts';
import { type SumsView, slopesPlot, sumsPlot } from '../../measures/correlation-dimension/plots/sums.ts';
import { optionsOf } from '../model/request.ts';
import type { Session } from '../model/session.ts';
import { addButton, render } from './dom.ts';
import type { Extras } from './topic.ts';

export function dimensionExtras(session: Session): Extras {
  const { result, partialSums, request, pending } = session;
  const dimension = computed(() => result.value?.dimension ?? null);
  const view = computed((): SumsView | null => {
    // The drafts of a sampled count would only make finished curves flicker.
    const fillsIn = pending.value.includes('dimension') && (!dimension.value || request.value.fit.exact);
    return fillsIn && partialSums.value
      ? { sums: partialSums.value, region: dimension.value?.region }
      : dimension.value;
  });
  return {
    figures: {
      sums: { draw: (look: Look) => view.value && sumsPlot(look, view.value) },
      slopes: { draw: (look: Look) => view.value && slopesPlot(look, view.value) },
    },
    finish({ tools }) {
      const options = computed(() => optionsOf(request.value));
      const tip = 'Move the ends to where a line fits best';
      addButton(tools, markup`<button type="button" id="refine" title="${tip}">Refine</button>`, {
        shown: () => dimension.value,
        enabled: () => !!options.value.region && !options.value.refine && !session.isEngaged.value,
        press: () => session.refit('dimension', { region: options.value.region, refine: true }),
      });
      const exact = addButton(tools, markup`<button type="button" id="exact"></button>`, {
        shown: () => dimension.value,
        enabled: () => dimension.value?.sums.exact === false && !session.isEngaged.value,
        press: () => session.rerun('dimension', { exact: true }),
      });
      render(exact, () => (dimension.value?.sums.exact ? 'Every pair is counted' : 'Count every pair'));
    },
  };
}
