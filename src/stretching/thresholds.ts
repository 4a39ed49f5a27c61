/** Fitted for the least error of λ, on the calibration suite without its set-aside third. */
export const THRESHOLDS = {
  /**
   * A delay vector spans this many Lyapunov times 1/λ. Shorter vectors have false neighbours and raise λ, and longer
   * ones have distant neighbours and lower it. The median error was least between 0.7 and 1.1.
   */
  lyapunovTimesSpanned: 0.9,
  /** As a share of a neighbourhood's mean variance. Directions thinner than this hold only curvature and noise. */
  ridge: 0.003,
  /** Neighbours for each map, per 0.3rd power of the Lyapunov times in the series: about 14 for a flow, 40 for a map. */
  neighbourFactor: 2.6,
};
