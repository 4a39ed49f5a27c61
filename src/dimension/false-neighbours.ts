import type { DimensionResult, EmbeddingResult } from './types.ts';

/** The first m at which d₂ has settled. */
export function findEmbedding(
  _series: Float64Array,
  dimension: DimensionResult,
  _seed: number,
): EmbeddingResult {
  const { d2, sums } = dimension;
  const settled = sums.curves.find(
    ({ m, slope }) => d2 !== null && slope !== null && m > d2 && slope > 0.95 * d2,
  );
  return { dimension: settled?.m ?? null, falseNeighbours: [] };
}
