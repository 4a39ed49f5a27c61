import { numberRows } from '../../number-rows.ts';
import { oneOf, wholeNumber } from '../../options/declare.ts';
import type { Measure } from '../measure.ts';
import { EMBEDDING_OPTIONS } from '../shared-options.ts';
import { describeSurrogates, surrogatesMethod } from './describe.ts';
import type { SurrogateMethod, SurrogatesResult } from './types.ts';

/** With 99, p can reach 0.01. Noise reduction makes each surrogate far dearer, and 39 still reach 0.025. */
const COUNT = { plain: 99, denoised: 39 };

export const SURROGATE_OPTIONS = {
  ...EMBEDDING_OPTIONS,
  surrogateMethod: oneOf<SurrogateMethod>(['iaaft', 'cycle'], {
    label: 'Surrogates',
    help: 'the kind that gives p and is written: iaaft keeps the spectrum, cycle the cycles (default: iaaft)',
  }),
  surrogateCount: wholeNumber(1, 9999, {
    label: 'Number of surrogates',
    help: `how many surrogates to make (default: ${COUNT.plain}, or ${COUNT.denoised} after noise reduction)`,
  }),
};

export const surrogates: Measure<'surrogates', SurrogatesResult, typeof SURROGATE_OPTIONS> = {
  name: 'surrogates',
  title: 'Surrogate tests',
  label: 'Surrogates',
  summary: 'test whether the series is more than linear noise, and more than a noisy cycle',
  options: SURROGATE_OPTIONS,
  channels: 'one',
  async run(context, { surrogateMethod = 'iaaft', surrogateCount, seed, tau }) {
    const { longestDelay, testSurrogates } = await import('./estimate.ts');
    const denoise = !!context.preparation.denoising;
    const parameters = await context.parameters();
    return testSurrogates(context.compute, context.noisySeries, {
      ...parameters,
      tau: tau ?? Math.min(parameters.tau, longestDelay(context.noisySeries)),
      method: surrogateMethod,
      count: surrogateCount ?? (denoise ? COUNT.denoised : COUNT.plain),
      seed,
      denoise,
    });
  },
  describe: describeSurrogates,
  method: surrogatesMethod,
  table: [
    { heading: 'surrogate_p', trend: 'surrogate p', cell: ({ linear }) => linear?.p ?? null },
    { heading: 'cycle_p', cell: ({ cycle }) => cycle?.p ?? null },
  ],
  files: [
    {
      name: 'out',
      placeholder: 'FILE',
      help: 'write surrogates of the whole series to FILE, one a column, with commas if its name ends in .csv',
      async contents([{ compute, noisySeries }], { method, count }, { seed }, path) {
        const { makeSurrogates } = await import('./make.ts');
        const columns = await makeSurrogates(compute, noisySeries, { method, count, seed });
        return numberRows(columns, /\.csv$/i.test(path) ? ',' : ' ');
      },
    },
  ],
  figures: async () => (await import('./figures.ts')).FIGURES,
};
