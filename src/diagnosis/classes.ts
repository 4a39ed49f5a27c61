// What the measures and the words need to know of a diagnosis.
import { type Diagnosis, DYNAMICS, type Dynamics, type Part, type Probabilities } from './types.ts';

export const CLASS_NAMES: Record<Diagnosis['dynamics'], string> = {
  chaos: 'chaos',
  regular: 'regular motion',
  'noisy-cycle': 'noisy cycle',
  'nonlinear-noise': 'nonlinear noise',
  'linear-noise': 'linear noise',
  unknown: 'unknown',
};

export function likeliestFirst(probabilities: Probabilities): Dynamics[] {
  return DYNAMICS.toSorted((a, b) => probabilities[b] - probabilities[a]);
}

export function isRandom(dynamics?: Diagnosis['dynamics']): boolean {
  return dynamics === 'noisy-cycle' || dynamics === 'nonlinear-noise' || dynamics === 'linear-noise';
}

/** Whether there may be a dimension to measure. A plateau is evidence too, so only likely randomness overrules it. */
export function mayHaveAttractor({ probabilities }: Pick<Diagnosis, 'probabilities'>): boolean {
  return !!probabilities && 1 - probabilities.chaos - probabilities.regular < LIKELY_ENOUGH;
}

/** The probability from which a class is named. */
export const LIKELY_ENOUGH = 0.6;
/** A series of fewer steps is short: much nonlinear noise then passes for linear. */
export const FEW_STEPS = 300;

export function placeOf({ skip, length }: Part): string {
  return `samples ${skip + 1}…${skip + length}`;
}

/** The fit cannot vouch for odds beyond a hundred to one. */
export function probabilityInWords(probability: number): string {
  if (probability > 0.99) return 'over 0.99';
  return probability < 0.01 ? 'under 0.01' : probability.toFixed(2);
}
