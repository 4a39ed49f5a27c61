/** The f64 just above or just below a positive one. */
export function adjacentFloat(value: number, direction: 1 | -1): number {
  const float = Float64Array.of(value);
  new BigInt64Array(float.buffer)[0] += BigInt(direction);
  return float[0];
}
