import { type Fact, short } from '../../description.ts';
import {
  CLASS_NAMES,
  FEW_STEPS,
  likeliestFirst,
  placeOf,
  probabilityInWords,
} from '../../diagnosis/classes.ts';
import type { Verdict } from '../../diagnosis/types.ts';
import type { Topic } from '../measure.ts';
import type { Conclusion } from './conclude.ts';

/** Classes less likely than this are left out of the words. */
const LEAST_SHOWN = 0.01;

export const conclusion: Topic<'conclusion', Conclusion> = {
  name: 'conclusion',
  title: 'Conclusion',
  label: 'Conclusion',
  describe(section) {
    // A stored result may have only `kind` and `reason`.
    const { kind, dynamics, reason, probabilities, exponent, step, statistics, parts = [] } = section;
    // On a longer series the measure `lyapunov` has a better one.
    const isShort = (statistics?.steps ?? Infinity) < FEW_STEPS;
    const others =
      probabilities &&
      likeliestFirst(probabilities).filter((name) => name !== dynamics && probabilities[name] >= LEAST_SHOWN);
    return {
      value: dynamics ? CLASS_NAMES[dynamics] : kind.replace('-', ' '),
      detail: certainty(section),
      reason,
      facts: [
        [
          dynamics === 'unknown' ? 'probabilities' : 'otherwise',
          others?.map((name) => `${CLASS_NAMES[name]} ${probabilities?.[name].toFixed(2)}`).join(', '),
        ],
        [
          'exponent',
          isShort &&
            exponent &&
            `${short(exponent.value, 2)} per sample (${exponent.interval.map((end) => short(end, 2)).join('…')})`,
        ],
        ['a step', !!step && step > 1 && `the mean of ${step} samples`],
        ...(parts.length > 1 ? parts : []).map(
          (part): Fact => [
            placeOf(part),
            [CLASS_NAMES[part.dynamics], certainty(part)].filter(Boolean).join(', '),
          ],
        ),
      ],
    };
  },
  method: ({ statistics, parts = [] }) =>
    statistics || parts.length > 0
      ? {
          text: `The dynamics${parts.length > 0 ? ' of each steady part' : ''} were classified by small neural networks, fitted on randomly drawn systems, from statistics of forecasts, stretching, repetition and cycles. Among them was the exponent of a Gaussian process's Jacobians (McCaffrey et al. 1992).`,
          references: ['McCaffrey, Ellner, Gallant and Nychka, J. Am. Stat. Assoc. 87, 682 (1992)'],
        }
      : null,
  table: [
    { heading: 'conclusion', cell: ({ kind }) => kind },
    { heading: 'dynamics', cell: ({ dynamics }) => dynamics ?? null },
    { heading: 'dynamics_probability', cell: probabilityOf },
    {
      heading: 'chaos_probability',
      trend: 'probability of chaos',
      cell: ({ probabilities }) => probabilities?.chaos ?? null,
    },
  ],
  figures: async () => (await import('./figures.ts')).FIGURES,
};

function probabilityOf({ dynamics, probabilities }: Verdict): number | null {
  return probabilities && dynamics !== 'unknown' ? probabilities[dynamics] : null;
}

function certainty(verdict: Verdict): string | null {
  const probability = probabilityOf(verdict);
  return probability === null ? null : `probability ${probabilityInWords(probability)}`;
}
