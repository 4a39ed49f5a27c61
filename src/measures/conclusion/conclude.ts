import type { Diagnosis } from '../../diagnosis/types.ts';

const KINDS = {
  chaos: 'chaotic',
  regular: 'regular',
  'noisy-cycle': 'nonlinear',
  'nonlinear-noise': 'nonlinear',
  'linear-noise': 'linear-noise',
  unknown: 'undecided',
} as const;

/** Results before version 0.3.0 have only `kind` and `reason`. */
export interface Conclusion extends Diagnosis {
  /** A coarser name for `dynamics`. */
  kind: (typeof KINDS)[keyof typeof KINDS];
}

export function concluded(diagnosis: Diagnosis): Conclusion {
  return { kind: KINDS[diagnosis.dynamics], ...diagnosis };
}
