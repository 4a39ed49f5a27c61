// Every fitted threshold of the correlation dimension. "Suite" means set on the tuning part of bench/calibration,
// whose `--thresholds` table shows what moving each one does.
export const THRESHOLDS = {
  // Usable scales.
  /** With fewer independent pairs, C is uncertain by more than a fifth. Poisson's law. */
  leastIndependentPairs: 25,
  /** The largest error of C from sampling the pairs: twice what the sampler aims for. */
  largestSamplingError: 0.015,
  /** Above this share of all pairs the ball reaches the attractor's edge, and C bends over. Suite. */
  saturation: 0.35,
  /** Rounding is noise of 0.29 steps, which bends C below this many. Suite, at 8 bits. */
  leastQuantizationSteps: 2,
  /** In ln ε, the narrowest region: a factor of two, by convention. */
  leastWidth: 0.69,

  // The error of a plateau's slope.
  /** Curves that ripple within a region go on doing so below it, where they cannot be seen. Suite. */
  rippleFactor: 2.5,
  /** An attractor's curvature and edges shift the local slope by this share of ε/σ. Suite, on the tori. */
  edgeFactor: 0.1,
  /** As a share of the slope. It keeps the shortest piece of a smooth curve from winning. Suite. */
  leastError: 0.005,
  /** A plateau's weight falls with this power of its error, or the many mediocre ones outvote the good. Suite. */
  errorPower: 4,

  // The interval. Set together, for 90% coverage of the suite.
  /** The multiple of the chosen plateau's error. */
  errorMultiple: 1.9,
  /** The multiple of the other plateaus' scatter. */
  scatterMultiple: 2.4,
  /** As a share of d₂, since no finite series reaches the limit ε → 0. */
  leastHalfWidth: 0.025,

  // The tests of a plateau.
  /** A lower slope is the step between a few clusters. Just under the Feigenbaum attractor's 0.5. */
  leastSlope: 0.4,
  /** A slope closer than this to m may only be that of the space. Suite. */
  leastRoom: 0.4,
  /** The slope's rise with each added component that marks noise: half of white noise's. */
  noisyGrowth: 0.5,
  /** In fewer dimensions than this, the slope of an ordinary attractor grows as that of noise does. Twice Lorenz's d₂, plus 1. */
  roomyDimension: 5,
  /** The most for d ln slope / d ln m, of which noise has 0.5 to 1. Suite. */
  mostElasticity: 0.24,
  /** The most by which the slopes of a region's halves may differ, as a share. Suite. */
  mostBend: 0.1,
  /** The largest standard error of the slope, as a share of it. Suite, on the short random series. */
  mostSlopeError: 0.12,
  /** By how much the slope must stay below that of linear noise, which is known only roughly. Suite. */
  linearMargin: 0.5,
  /** In ln (ε/σ). The bulk of Gaussian values is 0.64 σ wide, and that of the suite's heavy-tailed ones under 0.37 σ. */
  heavyTailedBulk: -1,
  /** In ln ε: how far below their bulk the slope of heavy-tailed noise can level off. Suite. */
  heavyTailedMargin: 2,
  /** A map's periodic orbit of more points than this may trace a fractal over several octaves. The logistic map's cascade. */
  longestBareOrbit: 128,

  // Close pairs.
  /** The share of neighbours that count as the closest pairs, which make up C at small scales. Rests of a gait recording. */
  closestShare: 0.05,
  /** A jump multiplies a pair's distance by at least this, which is more than one step of a chaotic map does. Suite. */
  jumpFactor: 5,
  /** A scale lies within a drift if this share of its neighbours occur soon after each other: 1.5 times chance. Set on drifting Lorenz series. */
  driftShare: 0.28,
  /** With this share, states hardly recur at all. Set on drifting Lorenz and Rössler series, and an electrochemical recording. */
  mostDriftShare: 0.65,

  // Noise.
  /** Noise is found if correcting for it leaves less than this share of the curves' squared departure from parallel. Suite. */
  mostNoiseMisfit: 0.05,
  /** The pairs that noise pushes out of a ball, in units of (noise/ε)² for each component that is near its limit. Suite. */
  noiseTail: 1.6,
  /** The share of the correction that counts as an error of the slope. Suite. */
  correctionError: 0.5,

  /** M is raised while the slope gains less than this with each component. The paper's noisy Lorenz series. */
  settlingGrowth: 0.35,

  // Warnings.
  /** As a share of d₂, a shift that puts its first decimal in doubt. */
  notableShift: 0.05,
  /** Less is allowed for noise, which always shifts it upward. */
  notableNoiseBias: 0.03,
  /** As a share of d₂, the width of an interval that leaves its first decimal open. */
  wideInterval: 0.3,
};
