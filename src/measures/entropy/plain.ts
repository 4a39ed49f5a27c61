import { runInThread } from '../../compute/scheduling/computation.ts';
import { moments } from '../../numerics/moments.ts';
import type { OptionTable, Values } from '../../options/declare.ts';
import { numbersOf, plainSeries } from '../../series/checks.ts';
import { beginPlainCall } from '../plain-call.ts';
import { approximateEntropyOf } from './approximate.ts';
import { entropyAtScale } from './multiscale.ts';
import { DEFAULTS, ENTROPY_OPTIONS, type EntropyValues, entropyParameters } from './options.ts';
import { permutationEntropyOf } from './permutation.ts';
import { sampleEntropyOf } from './sample.ts';
import { countMatches, type Templates } from './templates.ts';

const { only: _only, order, scales, ...TEMPLATE_OPTIONS } = ENTROPY_OPTIONS;
const MULTISCALE_OPTIONS = { ...TEMPLATE_OPTIONS, scales };
const PATTERN_OPTIONS = { order, tau: TEMPLATE_OPTIONS.tau, dim: TEMPLATE_OPTIONS.dim };

/**
 * The sample entropy, in nats: by default with m = 2 and r = 0.2 standard deviations. Null if no two templates match.
 *
 * @example
 * sampleEntropy(epoch, { dim: 3, tolerance: 0.15 });
 */
export function sampleEntropy(
  x: ArrayLike<number>,
  options: Values<typeof TEMPLATE_OPTIONS> = {},
): number | null {
  return runInThread(sampleEntropyOf(...templatesOf(x, TEMPLATE_OPTIONS, options)));
}

/** The approximate entropy, in nats, with the same defaults. Null if the series holds no template of m + 1 samples. */
export function approximateEntropy(
  x: ArrayLike<number>,
  options: Values<typeof TEMPLATE_OPTIONS> = {},
): number | null {
  const [series, templates] = templatesOf(x, TEMPLATE_OPTIONS, options);
  if (series.length <= templates.dimension * templates.tau) return null;
  return approximateEntropyOf(runInThread(countMatches(series, templates, 'at most')));
}

/** The sample entropy at the scales 1 to `scales`, by default 20. Null at a scale where no two templates match. */
export function multiscaleEntropy(
  x: ArrayLike<number>,
  options: Values<typeof MULTISCALE_OPTIONS> = {},
): (number | null)[] {
  const [series, templates] = templatesOf(x, MULTISCALE_OPTIONS, options);
  return Array.from({ length: options.scales ?? DEFAULTS.scales }, (_, i) =>
    runInThread(entropyAtScale(series, templates, i + 1)),
  );
}

/** The permutation entropy as a share of its largest value, by default of order 3. Null if the series holds no pattern. */
export function permutationEntropy(
  x: ArrayLike<number>,
  options: Values<typeof PATTERN_OPTIONS> = {},
): number | null {
  beginPlainCall(PATTERN_OPTIONS, options);
  const { order, tau } = entropyParameters({ ...options, only: 'permutation' }, 1);
  // A check of each value here would take as long as the entropy, so the kernel makes it. This one names the fault.
  const found = x instanceof Float64Array && permutationEntropyOf(x, order, tau);
  return (found || permutationEntropyOf(numbersOf(x), order, tau))?.permutation ?? null;
}

function templatesOf(
  x: ArrayLike<number>,
  table: OptionTable,
  options: EntropyValues,
): [Float64Array, Templates] {
  beginPlainCall(table, options);
  const series = plainSeries(x);
  return [series, entropyParameters(options, moments(series).standardDeviation)];
}
