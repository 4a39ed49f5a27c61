import type { Norm, PairProblem } from '../../compute/contract.ts';
import type { Computation } from '../../compute/scheduling/computation.ts';
import type { Span } from '../../compute/scheduling/schedule.ts';
import { InputError } from '../../errors.ts';
import { admittedPairs, type Embedding, vectorCount } from '../vectors.ts';
import { addHistogram, diagonalHistogram, exactSums } from './exact.ts';
import { pairSetup } from './pair-problem.ts';
import { sampledSums } from './sampled.ts';
import type { CorrelationSums, OnSums } from './types.ts';

/**
 * `exact` counts every pair. `full` does so where that is quick, and otherwise samples to a fraction of
 * a percent. `draft` takes a tenth of that effort, which is enough for the larger scales.
 */
export type Effort = 'draft' | 'full' | 'exact';

export interface CountSettings {
  norm: Norm;
  /** Ascending scales in the data's units; by default about eight an octave over all distances. */
  eps?: number[];
  seed: number;
  onSums?: OnSums;
}

export interface PairCounter {
  sums(theiler: number, effort: Effort): Computation<CorrelationSums>;
}

/** In delay-vector pairs under the maximum norm. Fixed, so that a result does not depend on the machine. */
const QUICK_PAIRS = { draft: 1e8, full: 1.5e9, exact: Infinity };

/** Correlation sums of one embedding. Once it has an exact count, a new Theiler window costs only the band between. */
export function pairCounter(embedding: Embedding, settings: CountSettings): PairCounter {
  const vectors = vectorCount(embedding);
  const { problem, eps } = pairSetup(embedding, settings.norm, settings.eps);
  let known: { theiler: number; histogram: Float64Array } | null = null;

  function* exactHistogram(theiler: number): Computation<Float64Array> {
    if (!known) return yield* diagonalHistogram(problem, [[theiler + 1, vectors]]);
    const band: Span = [Math.min(theiler, known.theiler) + 1, Math.max(theiler, known.theiler) + 1];
    const histogram = known.histogram.slice();
    addHistogram(histogram, yield* diagonalHistogram(problem, [band]), theiler > known.theiler ? -1 : 1);
    return histogram;
  }

  return {
    *sums(theiler, effort) {
      const pairs = admittedPairs(vectors, theiler);
      if (pairs === 0) {
        throw new InputError(
          `No pairs are left to count: ${embedding.columns[0].length} points give ${Math.max(0, vectors)} ` +
            `vectors of ${embedding.dimensions} components at τ = ${embedding.tau}, and the Theiler window is ` +
            `${theiler}. Use a longer series, or a smaller delay, dimension or window.`,
        );
      }
      if (effort !== 'exact' && !known && pairs * relativeCost(problem) > QUICK_PAIRS[effort]) {
        return yield* sampledSums({ problem, eps }, { ...settings, theiler, effort });
      }
      known = { theiler, histogram: yield* exactHistogram(theiler) };
      return exactSums(known.histogram, { eps, vectors, theiler });
    },
  };
}

/** Only the maximum norm on one column lets all dimensions share one histogram update. */
function relativeCost({ norm, columns, components }: PairProblem): number {
  return Math.max(1, components.length / (norm === 'max' && columns.length === 1 ? 10 : 2));
}
