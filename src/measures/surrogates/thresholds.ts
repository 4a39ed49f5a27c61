// Set from the reasons given, and checked on the tuning systems of bench/calibration/surrogates.ts.
export const THRESHOLDS = {
  /** A length that is slow to transform is taken only for a mismatch below this, which shows a tone. Unrelated ends give 2 to 4. */
  toneMismatch: 0.6,
};
