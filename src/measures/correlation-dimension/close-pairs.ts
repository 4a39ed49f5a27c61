import type { Norm } from '../../compute/contract.ts';
import { NeighbourIndex } from '../../neighbours/neighbour-index.ts';
import { components, type Embedding } from '../../neighbours/vectors.ts';
import { spreadTimes } from '../../series/subsample.ts';

/** Two vectors, each named by the time of its latest component. */
export interface Pair {
  first: number;
  second: number;
  distance: number;
}

export interface Search {
  theiler: number;
  norm: Norm;
}

/** It bounds the time at any length. */
const QUERIES = 1000;

/** A sample of the vectors, each with its nearest neighbour among `candidates` others; closest first. */
export function closePairs(embedding: Embedding, { theiler, norm }: Search, candidates: number): Pair[] {
  const parts = components(embedding);
  const window = parts[parts.length - 1].lag;
  const cloud = {
    columns: embedding.columns,
    components: parts.map(({ column, lag }) => ({ column, lag: lag - window })),
  };
  const sample = (count: number): Uint32Array => spreadTimes(window, embedding.columns[0].length, count);
  const queries = sample(QUERIES);
  if (queries.length === 0) return [];
  const index = new NeighbourIndex(cloud, { library: sample(candidates), norm });
  const { times, distances } = index.nearest(queries, { k: 1, theiler });
  return Array.from(queries, (first, q) => ({ first, second: times[q], distance: distances[q] }))
    .filter(({ second }) => second >= 0)
    .sort((a, b) => a.distance - b.distance);
}
