import { runInThread } from '../../compute/scheduling/computation.ts';
import type { Values } from '../../options/declare.ts';
import { type Data, plainColumns } from '../../series/checks.ts';
import { beginPlainCall, requireOptions, usualTheilerWindow } from '../plain-call.ts';
import { checkRecurrenceOptions, RECURRENCE_OPTIONS } from './options.ts';
import { kindOf, matrixParameters } from './parameters.ts';
import { quantifyRecurrences } from './quantify.ts';
import type { RecurrenceResult } from './types.ts';

const { maxTau: _maxTau, raw: _raw, ...OPTIONS } = RECURRENCE_OPTIONS;

/**
 * The section `recurrence` for given delay vectors, for state vectors as an array of columns, or with `cross` for
 * two series. The radius is `eps`, or that of `rate`, by default 2%.
 *
 * @example
 * const { determinism, laminarity } = recurrenceMeasures(epoch, { tau: 8, dim: 3, rate: 0.05 });
 */
export function recurrenceMeasures(x: Data, options: Values<typeof OPTIONS> = {}): RecurrenceResult {
  beginPlainCall(OPTIONS, options);
  checkRecurrenceOptions(options);
  const columns = plainColumns(x);
  const kind = kindOf(columns.length, options);
  const undelayed = kind === 'states' ? columns.length : 1;
  const { dim: dimension = undelayed, theiler = usualTheilerWindow(columns) } = options;
  if (kind !== 'states') requireOptions(options, 'dim');
  if (dimension > undelayed) requireOptions(options, 'tau');
  const tau = kind === 'states' && dimension === undelayed ? null : (options.tau ?? 1);
  const parameters = matrixParameters(kind, { tau, dimension, theiler }, options);
  return runInThread(quantifyRecurrences(columns, parameters, options));
}
