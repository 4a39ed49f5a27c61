import type { DenoiseRecord } from '../denoise/record.ts';
import type { Warning } from '../errors.ts';
import { withBackend } from './library.ts';
import { type Options, settingsFrom } from './options.ts';
import { prepare } from './prepare.ts';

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
  const settings = { ...settingsFrom(options), denoise: true };
  const [channel] = await withBackend({ ...options, backend: 'cpu' }, 0, (compute) =>
    prepare(compute, { columns: [series] }, settings),
  );
  const { preparation, warnings } = channel;
  return Object.assign(channel.series.slice(), { denoising: preparation.denoising ?? null, warnings });
}
