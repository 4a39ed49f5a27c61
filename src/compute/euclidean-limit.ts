export interface EuclideanLimit {
  /** A power of two that brings ε near 1, so that squares neither overflow nor vanish. It rounds nothing. */
  scale: number;
  /** The largest sum of scaled squares whose root, in f64, is at most the scaled ε. */
  limit: number;
}

export function euclideanLimit(eps: number): EuclideanLimit {
  const scale = 2 ** -Math.max(-1000, Math.floor(Math.log2(eps)));
  return { scale, limit: largestSquare(eps * scale) };
}

/** The largest number whose root is at most a positive `radius`. Several neighbouring ones have the same rounded root. */
export function largestSquare(radius: number): number {
  let square = radius * radius;
  while (square < Infinity && Math.sqrt(nextNumber(square)) <= radius) square = nextNumber(square);
  return square;
}

export function nextNumber(value: number): number {
  return value + Math.max(Number.MIN_VALUE, value * 2 ** -53 * (1 + Number.EPSILON));
}
