import { runOn } from '../../compute/scheduling/computation.ts';
import type { Compute } from '../../compute/scheduling/schedule.ts';
import { pairCounter } from '../../neighbours/pairs/counter.ts';
import type { CorrelationSums } from '../../neighbours/pairs/types.ts';
import type { Embedding } from '../../neighbours/vectors.ts';

export interface CountRequest {
  eps: number[];
  theiler: number;
  /** TISEAN's -N: the pairs wanted at each scale, or 0 for all. */
  pairs: number;
}

/** One sample takes about as long as counting this many pairs exactly. */
const PAIRS_PER_SAMPLE = 1.5e9;

/** Correlation sums that are at least as precise as a count of `pairs` independent pairs at each scale. */
export async function preciseSums(
  compute: Compute,
  embedding: Embedding,
  { eps, theiler, pairs }: CountRequest,
): Promise<CorrelationSums> {
  const count = (seed: number, effort: 'full' | 'exact'): Promise<CorrelationSums> =>
    runOn(compute, pairCounter(embedding, { norm: 'max', eps, seed }).sums(theiler, effort));
  const first = await count(1, pairs === 0 ? 'exact' : 'full');
  if (first.exact) return first;
  const samples = samplesNeeded(first, pairs);
  if (samples * PAIRS_PER_SAMPLE > first.pairs) return count(1, 'exact');

  const totals = first.curves.map(({ c }) => [...c]);
  for (let seed = 2; seed <= samples; seed++) {
    for (const [m, { c }] of (await count(seed, 'full')).curves.entries()) {
      totals[m] = totals[m].map((total, scale) => total + c[scale]);
    }
  }
  const curves = first.curves.map(({ m, relativeError }) => ({
    m,
    c: totals[m - 1].map((total) => total / samples),
    relativeError: relativeError.map((error) => error / Math.sqrt(samples)),
  }));
  return { ...first, curves };
}

/** Where fewer than `wanted` pairs exist, their own scatter is the limit, for TISEAN too. */
function samplesNeeded({ curves, pairs }: CorrelationSums, wanted: number): number {
  const needs = curves.map(({ c, relativeError }) =>
    Math.max(...c.map((share, scale) => relativeError[scale] ** 2 * Math.min(wanted, share * pairs))),
  );
  return Math.max(1, Math.ceil(Math.max(...needs)));
}
