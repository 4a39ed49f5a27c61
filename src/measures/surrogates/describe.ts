import { type Description, type Method, short } from '../../description.ts';
import type { Statistic, SurrogatesResult, SurrogateTest } from './types.ts';

const SURROGATES = { iaaft: 'same-spectrum surrogates', cycle: 'shuffled cycles' };

export function describeSurrogates(section: SurrogatesResult): Description {
  const { method, count, p, rejected, reason, linear, cycle, denoised } = section;
  const outcome = (test: SurrogateTest): string =>
    `${test.rejected ? '' : 'no '}significant difference, p = ${short(test.p, 2)}`;
  const [other, otherName] = method === 'iaaft' ? [cycle, SURROGATES.cycle] : [linear, SURROGATES.iaaft];
  const shown = method === 'iaaft' ? linear : cycle;
  return {
    value: p === null ? null : `p = ${short(p, 2)}`,
    detail:
      p === null ? null : `${rejected ? 'differs' : 'no significant difference'} from ${SURROGATES[method]}`,
    reason,
    facts: [
      ...(shown?.statistics ?? []).map((each): [string, string] => [
        each.name.replace('-', ' '),
        compared(each),
      ]),
      [otherName, other && outcome(other)],
      [
        'surrogates',
        shown && `${count} of ${shown.stretch.length} samples${denoised ? ', each denoised' : ''}`,
      ],
    ],
  };
}

function compared({ value, surrogates }: Statistic): string {
  return `${short(value)} against ${short(Math.min(...surrogates))}…${short(Math.max(...surrogates))}`;
}

export function surrogatesMethod(section: SurrogatesResult): Method | null {
  const { count, linear, cycle, cycles, denoised, tau, dimension } = section;
  const parts = [
    linear && {
      text: `The ${linear.scale.replace('-', ' ')} of ${linear.stretch.length} samples${linear.stretch.every > 1 ? ` (one in ${linear.stretch.every})` : ''} with matched ends were compared with ${count} iterated amplitude-adjusted Fourier surrogates (Schreiber and Schmitz 1996), by the error of nearest-neighbour forecasts (τ = ${tau}, m = ${dimension}) and by time asymmetry, in one rank test.`,
      references: ['Schreiber and Schmitz, Phys. Rev. Lett. 77, 635 (1996)'],
    },
    cycle && {
      text: `The order of ${cycles} cycles was compared with ${count} shuffles (Theiler 1995), by the error of forecasting each cycle from those before it.`,
      references: ['Theiler, Phys. Lett. A 196, 335 (1995)'],
    },
  ].filter((part) => part !== null);
  if (parts.length === 0) return null;
  const cleaning = denoised ? ' Every surrogate went through the same noise reduction as the series.' : '';
  return {
    text: parts.map(({ text }) => text).join(' ') + cleaning,
    references: parts.flatMap(({ references }) => references),
  };
}
