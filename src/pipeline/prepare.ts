// What is done to a series, and noticed in it, before any measure.
import type { Compute } from '../compute/scheduling/schedule.ts';
import type { Warning } from '../errors.ts';
import type { Preparation } from '../measures/context.ts';
import { applyFilters } from '../series/filters.ts';
import { findHum, humWarning } from '../series/hum.ts';
import { changeWarning, findChange } from '../series/stationarity.ts';
import type { Settings } from './options.ts';
import { checkedSeries } from './series.ts';

export interface Prepared {
  /** As long as the input, and in step with it. */
  columns: Float64Array[];
  /** After the filters alone. */
  noisyColumns: Float64Array[];
  preparation: Preparation;
  warnings: Warning[];
}

/** `skipped` samples of the recording come before these. Of several columns, the first is the one checked. */
export async function prepare(
  compute: Compute,
  input: Float64Array[],
  settings: Settings,
  skipped = 0,
): Promise<Prepared> {
  const filtered = input.map((column) => applyFilters(column, settings));
  const { filters } = filtered[0];
  const columns = filtered.map(({ series }) =>
    filters ? checkedSeries(series, 'The filtered series') : series,
  );
  const hum = findHum(columns[0], settings.dt);
  const change = findChange(columns[0]);
  const warnings = [
    ...(hum ? [humWarning(hum, settings.dt)] : []),
    ...(change ? [changeWarning(change, skipped)] : []),
  ];
  const prepared = { columns, noisyColumns: columns, preparation: { filters, hum, change }, warnings };
  return settings.denoise ? denoised(compute, prepared) : prepared;
}

async function denoised(compute: Compute, prepared: Prepared): Promise<Prepared> {
  const { denoiseSeries } = await import('../denoise/denoise.ts');
  const cleaned = [];
  for (const column of prepared.columns) cleaned.push(await denoiseSeries(compute, column));
  return {
    ...prepared,
    columns: cleaned.map(({ series }) => series),
    preparation: { ...prepared.preparation, denoising: cleaned[0].denoising },
    warnings: [...prepared.warnings, ...cleaned.flatMap(({ warnings }) => warnings)],
  };
}
