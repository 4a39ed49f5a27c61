import type { Compute } from '../../compute/scheduling/schedule.ts';
import { InputError } from '../../errors.ts';
import { runTask } from '../analyze.ts';
import type { Settings } from '../options.ts';
import type { Analysis } from '../result.ts';

export async function analyseSeries(
  compute: Compute,
  settings: Settings,
  { label, series }: { label: string; series: Float64Array },
): Promise<Analysis> {
  try {
    return await runTask(compute, { command: 'analyze', columns: [series], settings });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${label}: ${error.message}`) : error;
  }
}
