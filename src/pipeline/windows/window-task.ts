import type { Compute } from '../../compute/scheduling/schedule.ts';
import { InputError } from '../../errors.ts';
import type { Channel, EmbeddingParameters } from '../../measures/context.ts';
import { checkedColumns } from '../../series/checks.ts';
import type { Command, Settings } from '../options.ts';
import type { WindowFindings } from '../result.ts';
import { runMeasures } from '../run-measures.ts';

/** What all the windows of a recording share. */
export interface Recording {
  command: Command;
  channels: Channel[];
  settings: Settings;
  /** What was chosen on the whole. */
  window: Partial<EmbeddingParameters>;
  length: number;
}

/** The measures of the window that begins at `first`. What one window cannot bear does not stop the rest. */
export async function measureWindow(
  compute: Compute,
  { channels, length, ...run }: Recording,
  first: number,
): Promise<WindowFindings> {
  const cut = (series: Float64Array): Float64Array => series.slice(first, first + length);
  try {
    const columns = checkedColumns(channels.map(({ series }) => cut(series)));
    const parts = channels.map(({ name, noisySeries, preparation }, c) => ({
      name,
      series: columns[c],
      noisySeries: cut(noisySeries),
      preparation: { ...preparation, change: null },
      warnings: [],
    }));
    const result = await runMeasures(compute, { ...run, channels: parts });
    const { version, input, backend, options, preparation, channels: _, ...findings } = result;
    return { reason: null, ...findings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { reason: error.message, warnings: [] };
  }
}
