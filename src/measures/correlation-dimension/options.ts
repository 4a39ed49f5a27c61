import { MAX_DIMENSIONS, MAX_SCALES } from '../../compute/contract.ts';
import { InputError } from '../../errors.ts';
import { onOrOff, positiveNumber, range, type Values, wholeNumber } from '../../options/declare.ts';
import { DELAY_OPTIONS, EMBEDDING_OPTIONS, NORM, type SharedSettings } from '../shared-options.ts';

export const DIMENSION_OPTIONS = {
  ...DELAY_OPTIONS,
  theiler: EMBEDDING_OPTIONS.theiler,
  norm: NORM,
  maxDim: wholeNumber(1, MAX_DIMENSIONS, {
    label: 'Largest m',
    help: 'the largest embedding dimension of the sums (default: 7, raised if needed)',
    placeholder: 'M',
  }),
  epsMin: positiveNumber({
    label: 'Smallest scale',
    help: 'the smallest scale of a geometric grid',
    placeholder: 'A',
  }),
  epsMax: positiveNumber({ label: 'Largest scale', help: 'its largest scale', placeholder: 'B' }),
  epsCount: wholeNumber(2, MAX_SCALES, {
    label: 'Number of scales',
    help: 'its number of scales',
    placeholder: 'K',
  }),
  region: range('in ln ε', {
    label: 'Scaling region',
    help: 'the scaling region, in ln ε (default: automatic)',
  }),
  refine: onOrOff({ label: 'Refine', help: 'grow or shrink `region` to minimise the fit error' }),
  exact: onOrOff({ label: 'Count every pair', help: 'count every pair at every scale' }),
};

export type DimensionValues = Values<typeof DIMENSION_OPTIONS>;
export type DimensionSettings = SharedSettings & DimensionValues;

export function checkDimensionOptions({ epsMin, epsMax, refine, region }: DimensionValues): void {
  if (epsMin !== undefined && epsMax !== undefined && epsMin >= epsMax) {
    throw new InputError(`\`epsMin\` (${epsMin}) must be below \`epsMax\` (${epsMax}).`);
  }
  if (refine && !region) throw new InputError('`refine` needs a `region` to start from.');
}
