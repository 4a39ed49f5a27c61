import { inThreadBackend } from '../../compute/cpu/in-thread.ts';
import type { Compute } from '../../compute/scheduling/schedule.ts';
import { InputError } from '../../errors.ts';
import type { EmbeddingParameters } from '../../measures/context.ts';
import type { Command, Settings } from '../options.ts';
import type { Prepared } from '../prepare.ts';
import type { WindowFindings } from '../result.ts';
import { runMeasures } from '../run-measures.ts';
import { checkedColumns } from '../series.ts';

/** What all the windows of a recording share. */
export interface Recording {
  command: Command;
  prepared: Prepared;
  settings: Settings;
  held: EmbeddingParameters | null;
  length: number;
}

/** The measures of the window that begins at `first`. What one window cannot bear does not stop the rest. */
export async function measureWindow(
  compute: Compute,
  { command, prepared, settings, held, length }: Recording,
  first: number,
): Promise<WindowFindings> {
  const cut = (columns: Float64Array[]): Float64Array[] =>
    columns.map((column) => column.slice(first, first + length));
  try {
    const window = {
      columns: checkedColumns(cut(prepared.columns)),
      noisyColumns: cut(prepared.noisyColumns),
      preparation: { ...prepared.preparation, change: null },
      warnings: [],
    };
    const result = await runMeasures(compute, { command, prepared: window, settings, held });
    const { version, input, backend, options, preparation, ...findings } = result;
    return { reason: null, ...findings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { reason: error.message, warnings: [] };
  }
}

export function windowTask(recording: Recording): (first: number) => Promise<WindowFindings> {
  const backend = inThreadBackend();
  return (first) => measureWindow({ backend }, recording, first);
}
