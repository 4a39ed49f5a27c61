/** The product of local linear maps, and how their neighbours fare. Rates are in nats a sample. */
export interface LocalMaps {
  /** The vectors hold the means of `dimension` successive runs of `lag` samples. */
  lag: number;
  dimension: number;
  neighbours: number;
  exponent: number;
  /** The exponent of each of eight stretches of the series. */
  parts: number[];
  /** The rate at which the neighbours themselves part over a Lyapunov time. */
  partingRate: number;
  /** The same for the closest tenth of the nearest pairs. */
  closestPartingRate: number;
  /** The RMS error of their forecasts over that time, as a share of a linear model's. */
  errorOverLinear: number;
  /** The maps' typical error, as a share of that of the neighbours' mean. */
  errorOverMean: number;
}

/** How neighbours that matched over several cycles fare afterwards. */
export interface Persistence {
  /** The samples over which they matched. They were followed from as many samples later. */
  span: number;
  /** The samples for which they were followed. */
  time: number;
  /** How much the mean ln distance rose in that time. */
  rise: number;
  /** Their distance in the end, over that while they matched. */
  growth: number;
  /** Their distance in the end, as a share of that between unrelated vectors. */
  distance: number;
}
