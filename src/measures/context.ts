import type { Compute } from '../compute/scheduling/schedule.ts';
import type { DenoiseRecord } from '../denoise/record.ts';
import type { Diagnosis } from '../diagnosis/types.ts';
import type { DelayResult } from '../embedding/delay/types.ts';
import type { EmbeddingResult } from '../embedding/types.ts';
import type { Warning } from '../errors.ts';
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
  /** Present if noise reduction was asked for, and null if it could do nothing. */
  denoising?: DenoiseRecord | null;
  hum: Hum | null;
  /** A change of regime, or a drift. Its places count from the first sample analysed. */
  change: Change | null;
}

/** One channel of a recording, ready to be measured. */
export interface Channel {
  name: string;
  /** The samples of the recording that come before these. */
  skipped: number;
  /** After the filters and the noise reduction: as long as the input, and in step with it. */
  series: Float64Array;
  /** After the filters alone. */
  noisySeries: Float64Array;
  preparation: Preparation;
  warnings: Warning[];
}

/** What a measure runs on: one for each channel. Each function works its answer out once, and only when first asked. */
export interface Context extends Channel {
  compute: Compute;
  /** The names of all the measures of this run. */
  measures: string[];
  /** Whether this is one of many windows, whose section need hold no picture. */
  isWindow: boolean;
  statistics(): SeriesStatistics;
  /** The given or chosen delay, or a provisional one where the series has none. */
  tau(): Promise<number>;
  theiler(): number;
  /** The given or chosen τ, m and Theiler window, with provisional values where the series has none. */
  parameters(): Promise<EmbeddingParameters>;
  /** The evidence for τ, and for m. These cost time even when τ is given. */
  delay(): Promise<DelayResult>;
  embedding(): Promise<EmbeddingResult>;
  /** What kind of series this is. No option changes it but those that choose or filter the samples. */
  diagnosis(): Promise<Diagnosis>;
}

/** For vectors that span several channels: the largest of their values, which is the same in whatever order they come. */
export async function largestOf(
  contexts: Context[],
  value: (context: Context) => number | Promise<number>,
): Promise<number> {
  let largest = -Infinity;
  for (const context of contexts) largest = Math.max(largest, await value(context));
  return largest;
}

export async function commonParameters(contexts: Context[]): Promise<EmbeddingParameters> {
  return {
    tau: await largestOf(contexts, ({ tau }) => tau()),
    dimension: await largestOf(contexts, async ({ parameters }) => (await parameters()).dimension),
    theiler: await largestOf(contexts, ({ theiler }) => theiler()),
  };
}
