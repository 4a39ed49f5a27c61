// The fitted thresholds of τ and m. bench/calibration/delay.ts shows what moving each one does.
export const THRESHOLDS = {
  /** The depth of a clear minimum of the curvature. Shallower dips are jitter: the paper's pendulum has many. */
  curvatureDepth: 0.25,
  /** The correlation time up to which sampling is coarse: about 40 samples a cycle. Lorenz at dt = 0.05 has a depth of only 0.2. */
  coarseCorrelationTime: 6,
  /** The depth of a clear minimum of the mutual information. Set between the dip that the paper passes over (0.07) and one that it takes (0.17). */
  amiDepth: 0.15,
  /** The correlation times for which a profile must stay risen. One near-cusp of a two-tone signal makes a narrower spike. */
  riseWidth: 0.1,
  /** The share of the second differences that white noise may make up. Lorenz keeps its delay up to 0.3. */
  noiseShare: 0.15,
  /** How much larger coloured noise may make the second differences than the curve's own. Without it, clean spikes are smoothed and their delay moves. */
  colouredExcess: 1.3,
  /** The filter widths between a curve's inflections, at least. Filtered noise of any colour has 2 to 3. */
  curveSpacing: 4.5,
  /** The widest filter, in correlation times. It keeps three quarters of a sine. */
  widestFilter: 0.75,
  /** A forecast error this share above the least is clearly worse. The calibration judges delays by the same margin. */
  clearlyWorse: 0.25,
  /** Forecast errors within this share of the least are as good. From the calibration suite and recordings of heartbeats. */
  asGood: 0.15,
  /** In standard deviations: differences between smaller forecast errors do not matter. Set so that clean Rössler keeps the curvature's delay. */
  negligibleError: 0.04,
  /** The mean periods that a forecast needs to learn from. A random walk holds three to five at any length. */
  fewestPeriods: 6,
  /** The delay from which a series counts as over-sampled. The paper's finest have up to 154, and do not change when thinned. */
  oversampledDelay: 160,
  /** In standard deviations: a smaller gap is no fold of the attractor, however close the pair was. Set by judgement. */
  smallestGap: 0.1,
  /** The share of false neighbours at which an attractor is unfolded, as Kennel, Brown and Abarbanel use. */
  fewFalse: 0.01,
  /** A share that will do if the next m does not halve it. Set by judgement: outliers stay false at every m. */
  tolerablyFalse: 0.05,
  /** A forecast error this share above the least outweighs false neighbours. Rössler at m = 3 stays under it, and heartbeats at m = 5 do not. */
  muchWorse: 1,
  /** True neighbours foretell the next component with at most this share of the last one's error. Red noise has 1 or more. */
  foretold: 0.5,
};
