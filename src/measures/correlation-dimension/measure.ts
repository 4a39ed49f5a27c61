import type { Diagnosis } from '../../diagnosis/types.ts';
import type { Measure } from '../measure.ts';
import { describeDimension, dimensionMethod } from './describe.ts';
import { estimateDimension } from './estimate.ts';
import { countExactly } from './exact-count.ts';
import { checkDimensionOptions, DIMENSION_OPTIONS } from './options.ts';
import { refitDimension } from './refit.ts';
import { givenScales } from './scales.ts';
import type { DimensionOptions, DimensionResult } from './types.ts';
import { dimensionWarnings } from './warnings.ts';

/** Sampled sums cost about as much as this many pairs for each point. */
const PAIRS_PER_POINT = 3000;

export const correlationDimension: Measure<
  'dimension',
  DimensionResult,
  typeof DIMENSION_OPTIONS,
  'several'
> = {
  name: 'dimension',
  title: 'Correlation dimension',
  label: 'Dimension',
  summary: 'find the correlation sums and d₂, for a delay or for the state vectors in `columns`',
  options: DIMENSION_OPTIONS,
  channels: 'several',
  check: checkDimensionOptions,
  work: (points, { exact }) => points * (exact ? points / 2 : PAIRS_PER_POINT),
  async run(contexts, settings) {
    const [{ compute }] = contexts;
    const columns = contexts.map(({ series }) => series);
    // Several columns are state vectors as they are, unless a delay is given.
    const tau = columns.length === 1 ? await contexts[0].tau() : (settings.tau ?? null);
    const eps = givenScales(columns, settings);
    const statistics = contexts.map((context) => context.statistics());
    const changes = contexts.flatMap(({ preparation }) => preparation.change ?? []);
    const change = changes.some(({ at }) => at.length > 0) ? 'step' : changes.length > 0 ? 'drift' : null;
    const diagnosisOf = (column: number): Promise<Diagnosis> => contexts[column].diagnosis();
    const options: DimensionOptions = { ...settings, tau, eps, statistics, change, diagnosisOf };
    const sampled = await estimateDimension(compute, columns, options);
    return settings.exact ? countExactly(compute, columns, sampled, settings) : sampled;
  },
  refit: (section, settings) => refitDimension(section, section.sums, settings),
  warnings: dimensionWarnings,
  describe: describeDimension,
  method: dimensionMethod,
  table: [
    { heading: 'd2', trend: 'd₂', cell: ({ d2 }) => d2 },
    { heading: 'd2_low', cell: ({ interval }) => interval?.[0] ?? null },
    { heading: 'd2_high', cell: ({ interval }) => interval?.[1] ?? null },
    { heading: 'verdict', cell: ({ verdict }) => verdict },
    { heading: 'theiler', cell: ({ theiler }) => theiler },
  ],
  figures: async () => (await import('./figures.ts')).FIGURES,
};
