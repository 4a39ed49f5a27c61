import type { Measure } from '../measure.ts';
import { describeLyapunov, lyapunovMethod } from './describe.ts';
import { fitLyapunov } from './fit.ts';
import { checkLyapunovOptions, LYAPUNOV_OPTIONS } from './options.ts';
import type { LyapunovResult } from './types.ts';

export const lyapunov: Measure<'lyapunov', LyapunovResult, typeof LYAPUNOV_OPTIONS> = {
  name: 'lyapunov',
  title: 'Largest Lyapunov exponent',
  label: 'Exponent',
  summary: 'find the largest Lyapunov exponent, with a verdict and the divergence curve',
  options: LYAPUNOV_OPTIONS,
  channels: 'one',
  check: checkLyapunovOptions,
  run: async (context, settings) => (await import('./estimate.ts')).estimateLyapunov(context, settings),
  refit: fitLyapunov,
  describe: describeLyapunov,
  method: lyapunovMethod,
  table: [
    { heading: 'lyapunov', trend: 'λ per sample', cell: ({ exponent }) => exponent },
    { heading: 'lyapunov_low', cell: ({ interval }) => interval?.[0] ?? null },
    { heading: 'lyapunov_high', cell: ({ interval }) => interval?.[1] ?? null },
    { heading: 'lyapunov_per_time', cell: ({ perTime }) => perTime },
    { heading: 'lyapunov_verdict', cell: ({ verdict }) => verdict },
  ],
  curves: [
    {
      name: 'divergence',
      rows: ({ divergence }) => [
        ['step', 'mean_ln_distance'],
        ...divergence.map((level, step) => [step, level]),
      ],
    },
  ],
  figures: async () => (await import('./figures.ts')).FIGURES,
};
