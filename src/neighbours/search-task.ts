import type { Cloud } from './cloud.ts';
import { type IndexOptions, type Nearest, NeighbourIndex, type SearchOptions } from './neighbour-index.ts';

export interface SearchRequest {
  cloud: Cloud;
  options: IndexOptions & SearchOptions & { k: number };
}

/** Each thread builds its own tree, which takes about as long as copying one would. */
export function searchTask({ cloud, options }: SearchRequest): (queries: Uint32Array) => Nearest {
  const index = new NeighbourIndex(cloud, options);
  return (queries) => index.nearest(queries, options);
}
