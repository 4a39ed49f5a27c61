export interface ForecastResult {
  /** How far ahead each forecast looks, in samples. Empty if the series is too short, or its last third is constant. */
  horizons: number[];
  /** The RMS error of the neighbours' forecast at each horizon, over the standard deviation of the samples forecast. */
  error: number[];
  /** The same for the best linear model. */
  linearError: number[];
  /** The samples ahead up to which the neighbours explain half of the variance; 0 if they never do. */
  predictableFor: number | null;
  /** The same for the linear model. */
  linearPredictableFor: number | null;
  /** `predictableFor` in time units, where the time step is known. */
  predictableTime: number | null;
  /** The least ratio of `error` to `linearError`. Well below 1, the dynamics are not linear. */
  gain: number | null;
  reason: string;
  tau: number;
  dimension: number;
  /** The least time between a forecast's origin and any of its neighbours. */
  theiler: number;
  neighbours: number;
}
