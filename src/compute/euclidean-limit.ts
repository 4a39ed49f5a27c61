import { adjacentFloat } from '../numerics/adjacent-float.ts';

export interface EuclideanLimit {
  /** A power of two that brings ε near 1, so that squares neither overflow nor vanish. It rounds nothing. */
  scale: number;
  /** The largest sum of scaled squares whose root, in f64, is at most the scaled ε. */
  limit: number;
}

export function euclideanLimit(eps: number): EuclideanLimit {
  const scale = 2 ** -Math.max(-1000, Math.floor(Math.log2(eps)));
  const radius = eps * scale;
  // Several neighbouring sums have the same rounded root.
  let limit = radius * radius;
  while (Math.sqrt(adjacentFloat(limit, 1)) <= radius) limit = adjacentFloat(limit, 1);
  return { scale, limit };
}
