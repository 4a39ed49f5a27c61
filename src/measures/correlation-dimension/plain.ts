import { runInThread } from '../../compute/scheduling/computation.ts';
import { pairCounter } from '../../neighbours/pairs/counter.ts';
import type { CorrelationSums } from '../../neighbours/pairs/types.ts';
import type { Values } from '../../options/declare.ts';
import { type Data, plainColumns, varyingSeries } from '../../series/checks.ts';
import { beginPlainCall, requireOptions, usualTheilerWindow } from '../plain-call.ts';
import { SEED } from '../shared-options.ts';
import { dimensionsToTry } from './estimate.ts';
import { checkDimensionOptions, DIMENSION_OPTIONS } from './options.ts';
import { givenScales } from './scales.ts';

const { maxTau: _maxTau, raw: _raw, region: _region, refine: _refine, ...COUNT_OPTIONS } = DIMENSION_OPTIONS;
const OPTIONS = { ...COUNT_OPTIONS, seed: SEED };

/**
 * The correlation sums C(ε) for m = 1…`maxDim`, by default 7, of delay vectors or of state vectors given as an array
 * of columns. Every pair is counted where that is quick or `exact` is set, and otherwise they are sampled.
 *
 * @example
 * const { eps, curves } = correlationSums(samples, { tau: 18, theiler: 50 });
 */
export function correlationSums(
  x: Data,
  options: Values<typeof OPTIONS> = {},
): CorrelationSums & { theiler: number } {
  beginPlainCall(OPTIONS, options);
  checkDimensionOptions(options);
  const columns = plainColumns(x, varyingSeries);
  if (columns.length === 1) requireOptions(options, 'tau');
  const {
    tau = null,
    maxDim,
    norm = 'max',
    seed = 1,
    exact,
    theiler = usualTheilerWindow(columns),
  } = options;
  const [dimensions] = dimensionsToTry(columns, { tau, maxDim });
  const counter = pairCounter(
    { columns, tau: tau ?? 1, dimensions },
    { norm, seed, eps: givenScales(columns, options) },
  );
  return { ...runInThread(counter.sums(theiler, exact ? 'exact' : 'full')), theiler };
}
