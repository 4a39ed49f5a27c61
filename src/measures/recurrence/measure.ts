import { CELLS_PER_PAIR } from '../../compute/sizes.ts';
import type { Measure } from '../measure.ts';
import { describeRecurrence, recurrenceMethod, recurrenceWarnings } from './describe.ts';
import { checkRecurrenceOptions, RECURRENCE_OPTIONS } from './options.ts';
import type { RecurrenceResult } from './types.ts';

export const recurrence: Measure<'recurrence', RecurrenceResult, typeof RECURRENCE_OPTIONS, 'several'> = {
  name: 'recurrence',
  title: 'Recurrences',
  label: 'Recurrence',
  summary: 'quantify the recurrences of delay vectors, of state `columns`, or between two columns',
  options: RECURRENCE_OPTIONS,
  channels: 'several',
  check: checkRecurrenceOptions,
  work: (points) => points ** 2 / CELLS_PER_PAIR,
  run: async (contexts, settings) => (await import('./run.ts')).runRecurrence(contexts, settings),
  warnings: recurrenceWarnings,
  describe: describeRecurrence,
  method: recurrenceMethod,
  table: [
    { heading: 'recurrence_eps', trend: 'radius ε', cell: ({ eps }) => eps },
    { heading: 'recurrence_rate', trend: 'recurrence rate', cell: ({ rate }) => rate },
    { heading: 'determinism', trend: 'determinism', cell: ({ determinism }) => determinism },
    { heading: 'mean_line', trend: 'mean line', cell: ({ meanLine }) => meanLine },
    { heading: 'longest_line', cell: ({ longestLine }) => longestLine },
    { heading: 'line_entropy', cell: ({ entropy }) => entropy },
    { heading: 'laminarity', trend: 'laminarity', cell: ({ laminarity }) => laminarity },
    { heading: 'trapping_time', cell: ({ trappingTime }) => trappingTime },
    { heading: 'longest_vertical', cell: ({ longestVertical }) => longestVertical },
  ],
  figures: async () => (await import('./figures.ts')).FIGURES,
  files: [
    {
      name: 'plot',
      placeholder: 'FILE.png',
      help: 'write the recurrence plot as a PNG image',
      contents: async (contexts, section) => [
        (await import('./figures.ts')).recurrencePng(
          contexts.map(({ series }) => series),
          section,
        ),
      ],
    },
  ],
};
