import { InputError } from '../../errors.ts';
import { oneOf, positiveNumber, range, type Values, wholeNumber } from '../../options/declare.ts';
import { EMBEDDING_OPTIONS, type SharedSettings } from '../shared-options.ts';
import type { CurveMethod } from './types.ts';

const MAX_STEPS = 100_000;

export const LYAPUNOV_OPTIONS = {
  ...EMBEDDING_OPTIONS,
  lyapunovMethod: oneOf<CurveMethod>(['rosenstein', 'kantz'], {
    label: 'Divergence method',
    help: "take λ from the slope of rosenstein's or kantz's divergence curve (default: local linear maps)",
  }),
  fitRange: range('in samples', {
    label: 'Fitted range',
    help: 'take λ from the slope of the divergence curve over these steps, in samples',
  }),
  lyapunovSteps: wholeNumber(1, MAX_STEPS, {
    label: 'Divergence steps',
    help: 'follow neighbours for N samples (default: 8/λ, or 10 mean periods)',
  }),
  lyapunovRadius: positiveNumber({
    label: "Kantz's radius",
    help: "the radius of kantz's neighbourhoods, in the data's units (default: one that holds about 10 vectors)",
    placeholder: 'E',
  }),
};

export type LyapunovSettings = SharedSettings & Values<typeof LYAPUNOV_OPTIONS>;

export function checkLyapunovOptions(settings: Values<typeof LYAPUNOV_OPTIONS>): void {
  const { lyapunovMethod, fitRange, lyapunovSteps, lyapunovRadius } = settings;
  if (lyapunovRadius !== undefined && lyapunovMethod !== 'kantz') {
    throw new InputError('`lyapunovRadius` needs `lyapunovMethod: kantz`.');
  }
  if (!fitRange) return;
  const [low, high] = fitRange.map(Math.round);
  if (low < 0 || high === low || high > MAX_STEPS) {
    throw new InputError(
      `\`fitRange\` is in samples, and must hold two or more steps from 0 to ${MAX_STEPS}, not ${fitRange}.`,
    );
  }
  if (lyapunovSteps !== undefined && high > lyapunovSteps) {
    throw new InputError(`\`fitRange\` ends at ${high}, beyond \`lyapunovSteps\` (${lyapunovSteps}).`);
  }
}
