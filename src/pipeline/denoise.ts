import type { Compute } from '../compute/scheduling/schedule.ts';
import type { DenoiseRecord } from '../denoise/record.ts';
import type { Warning } from '../errors.ts';
import { withBackend } from './library.ts';
import { type Options, type Settings, settingsFrom } from './options.ts';
import { prepare } from './prepare.ts';
import { checkedColumns } from './series.ts';

/** The values, which can be analysed as they are, with what was done to them. */
export type DenoisedSeries = Float64Array & { denoising: DenoiseRecord | null; warnings: Warning[] };

/**
 * The series with its measurement noise reduced by local projection: one value for each sample, in step with it.
 * Filters among the options are applied first.
 *
 * @example
 * const cleaned = await denoise(samples);
 */
export async function denoise(series: ArrayLike<number>, options: Options = {}): Promise<DenoisedSeries> {
  const settings = settingsFrom(options);
  const { columns, preparation, warnings } = await withBackend({ ...options, backend: 'cpu' }, 0, (compute) =>
    denoiseOn(compute, [series], settings),
  );
  return Object.assign(columns[0].slice(), { denoising: preparation.denoising ?? null, warnings });
}

export function denoiseOn(
  compute: Compute,
  columns: ArrayLike<number>[],
  settings: Settings,
  skipped?: number,
): ReturnType<typeof prepare> {
  return prepare(compute, checkedColumns(columns), { ...settings, denoise: true }, skipped);
}
