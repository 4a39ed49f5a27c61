export const ENTROPIES = ['sample', 'approximate', 'permutation', 'multiscale'] as const;
export type EntropyName = (typeof ENTROPIES)[number];

/** An entropy is null if it is undefined, and then `reason` says why, or if `only` names another. */
export interface EntropyResult {
  /** In nats. */
  sample: number | null;
  /** In nats. */
  approximate: number | null;
  /** As a share of its largest value, the logarithm of `order` factorial. */
  permutation: number | null;
  /** The sample entropy at scales 1, 2, … */
  multiscale: (number | null)[];
  permutationBits: number | null;
  /** The ordinal patterns counted, and the share of them that hold equal values. */
  patterns: number | null;
  tiedPatterns: number | null;
  /** The pairs of templates that match at `dimension` samples and at one more: the sample entropy's B and A. */
  matches: [number, number] | null;
  only: EntropyName | null;
  /** The samples between the elements of a template or pattern. */
  tau: number;
  /** The length of a template. */
  dimension: number;
  /** Only self-matches are left out. */
  theiler: 0;
  /** The tolerance r, in the data's units. */
  eps: number;
  /** The same in standard deviations. */
  tolerance: number;
  /** The length of an ordinal pattern. */
  order: number;
  /** The options that were left to other measures, though they would have changed an entropy. Not in 0.2.0's results. */
  unheeded?: string[];
  reason: string | null;
}
