import { runOn } from '../../compute/scheduling/computation.ts';
import { type Context, commonParameters, largestOf } from '../context.ts';
import type { RecurrenceSettings } from './options.ts';
import { kindOf, matrixParameters, type Vectors } from './parameters.ts';
import { quantifyRecurrences } from './quantify.ts';
import type { RecurrenceResult } from './types.ts';

export async function runRecurrence(
  contexts: Context[],
  settings: RecurrenceSettings,
): Promise<RecurrenceResult> {
  const columns = contexts.map(({ series }) => series);
  const kind = kindOf(columns.length, settings);
  const vectors = await (kind === 'states'
    ? stateVectors(contexts, settings.dim)
    : commonParameters(contexts));
  const parameters = matrixParameters(kind, vectors, settings);
  return runOn(contexts[0].compute, quantifyRecurrences(columns, parameters, settings));
}

/** The columns as they are, and then delayed copies of them until there are `dimension` components. */
async function stateVectors(contexts: Context[], dimension = contexts.length): Promise<Vectors> {
  return {
    tau: dimension > contexts.length ? await largestOf(contexts, ({ tau }) => tau()) : null,
    dimension,
    theiler: await largestOf(contexts, ({ theiler }) => theiler()),
  };
}
