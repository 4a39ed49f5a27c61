import type { Compute } from '../compute/scheduling/schedule.ts';
import type { DenoiseRecord } from '../denoise/record.ts';
import type { DelayResult } from '../embedding/delay/types.ts';
import type { EmbeddingResult } from '../embedding/types.ts';
import type { FilterRecord } from '../series/filters.ts';
import type { Hum } from '../series/hum.ts';
import type { Change } from '../series/stationarity.ts';
import type { SeriesStatistics } from '../series/statistics.ts';

/** The delay vectors on which a measure works. */
export interface EmbeddingParameters {
  tau: number;
  dimension: number;
  theiler: number;
}

/** What was done to the series, and noticed in it, before any measure. */
export interface Preparation {
  filters: FilterRecord | null;
  /** Of the first column. Present if noise reduction was asked for, and null if it could do nothing. */
  denoising?: DenoiseRecord | null;
  hum: Hum | null;
  /** A change of regime, or a drift. Its places count from the first sample analysed. */
  change: Change | null;
}

/** What a measure runs on. Each function works its answer out once, and only when first asked. */
export interface Context {
  compute: Compute;
  /** After the filters and the noise reduction. There are several only for a measure that takes them. */
  columns: Float64Array[];
  /** The first column. */
  series: Float64Array;
  /** After the filters, and before the noise reduction. */
  noisyColumns: Float64Array[];
  preparation: Preparation;
  /** The names of all the measures of this run. */
  measures: string[];
  /** Whether this is one of many windows, whose section need hold no picture. */
  isWindow: boolean;
  statistics(column?: number): SeriesStatistics;
  /** The given or chosen delay, or a provisional one where the series has none. */
  tau(): Promise<number>;
  /** The given or chosen τ, m and Theiler window, with provisional values where the series has none. */
  parameters(): Promise<EmbeddingParameters>;
  /** The evidence for τ, and for m. These cost time even when τ is given. */
  delay(): Promise<DelayResult>;
  embedding(): Promise<EmbeddingResult>;
}
