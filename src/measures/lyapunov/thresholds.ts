/** All were fitted on the calibration suite without its set-aside third. */
export const THRESHOLDS = {
  /** The maps of longer vectors give λ within this factor. */
  mostDisagreement: 1.6,
  /** A smaller rise of ln of the neighbours' distance is scatter or the slow drift of a phase: they were saturated. */
  leastUnsaturatedRise: 0.5,
  /** The bias that neither the parts of the series nor longer vectors reveal, as a share of λ: at least this… */
  leastBias: 0.07,
  /** …and this over the root of the Lyapunov times in the series. Fitted for 95% of the intervals to hold. */
  shortRecordBias: 1.6,
  /** Or this times the cube of the forecasts' error over a linear model's: 200 cycles of the pendulum give λ 43% low. */
  poorForecastBias: 1.6,
};
