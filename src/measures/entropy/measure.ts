import { TEMPLATE_PAIRS_PER_PAIR } from '../../compute/sizes.ts';
import type { Measure } from '../measure.ts';
import { complexityIndex, describeEntropy, entropyMethod, entropyWarnings } from './describe.ts';
import { ENTROPY_OPTIONS } from './options.ts';
import type { EntropyResult } from './types.ts';

export const entropy: Measure<'entropy', EntropyResult, typeof ENTROPY_OPTIONS> = {
  name: 'entropy',
  title: 'Entropy',
  label: 'Entropy',
  summary: 'find the sample, approximate, permutation and multiscale entropy',
  options: ENTROPY_OPTIONS,
  channels: 'one',
  hasOwnParameters: true,
  work: (points, { only }) => (only === 'permutation' ? 0 : points ** 2 / TEMPLATE_PAIRS_PER_PAIR),
  run: async (context, settings) => (await import('./run.ts')).runEntropy(context, settings),
  warnings: entropyWarnings,
  describe: describeEntropy,
  method: entropyMethod,
  table: [
    { heading: 'sample_entropy', trend: 'sample entropy', cell: ({ sample }) => sample },
    { heading: 'approximate_entropy', cell: ({ approximate }) => approximate },
    { heading: 'permutation_entropy', trend: 'permutation entropy', cell: ({ permutation }) => permutation },
    { heading: 'complexity_index', cell: complexityIndex },
  ],
  curves: [
    {
      name: 'multiscale-entropy',
      rows: ({ multiscale }) => [
        ['scale', 'sample_entropy'],
        ...multiscale.map((value, i) => [i + 1, value]),
      ],
    },
  ],
  figures: async () => (await import('./figures.ts')).FIGURES,
};
