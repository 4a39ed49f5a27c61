// The fitted thresholds behind the statistics of a series. bench/calibration/delay.ts shows what moving each one does.
export const SERIES_THRESHOLDS = {
  /** The share of values clipped at each end before correlating. Set by judgement, so that a few outliers decide nothing. */
  clippedShare: 0.02,
  /** The least correlation time of a resolved curve: that of a sine sampled 15 times a cycle. */
  resolvedCorrelationTime: 3,
  /** The samples in a mean period below which the points trace no curve. The Santa Fe laser has 6, and a false minimum. */
  undersampledPeriod: 10,
  /** The share of the gaps between values that must be multiples of a step. It leaves room for a few interpolated values. */
  shareOnLevels: 0.9,
  /** Cycles are regular if their durations stray from the median by less than this share. Broad-band noise gives 0.35 or more. */
  irregularity: 0.2,
};

// Those of the checks for hum and for stationarity. bench/calibration/stationarity.ts measures both.
export const HUM = {
  /** A line's power over the background beside it. Noise reaches about 12 in the shortest spectra. */
  prominence: 20,
  /** Of the standard deviation. Weaker hum lies below the scales that d₂ is fitted on. */
  leastShare: 0.005,
  /** A stronger tone is taken for the signal itself, such as a daily cycle on a drift. */
  mostShare: 0.35,
  /** The same at 50 or 60 Hz, where only a series that is little else is taken for a recording of the mains. */
  mostMainsShare: 0.95,
  /** Half of the signal's variance must be slower by this factor. A cycle's third harmonic stays below it. */
  separation: 4,
  /** Of a line's power. A cycle's harmonics have neighbours stronger than this. */
  rivalPower: 0.25,
};

export const STATIONARITY = {
  /** How far a stretch must stand out, in standard errors. */
  significance: 7,
  /** The least change that is worth a warning: of the level in standard deviations, and of the others as ln of a ratio. */
  leastChange: 0.2,
  /** Repeats closer than this share of the amplitude count as equally good. Interpolation errs by about as much. */
  closeRepeat: 0.03,
  /** Chaos comes near a cycle now and then, so ln of the ratio of two regularities counts only this much. */
  regularityWeight: 0.15,
  /** The share of the regular blocks, and of the others, that need not differ by that much. */
  overlap: 0.15,
  /** A regular stretch counts if it is this share of the series, or this many half-lives of the autocorrelation: some 300 cycles. */
  lastingShare: 0.2,
  lastingLives: 2000,
  /** It never counts under this many, some five cycles. Narrow-band noise repeats as long by chance. */
  leastLives: 32,
};
