const float = new Float64Array(1);
const bits = new BigInt64Array(float.buffer);

/** The f64 just above or just below a positive one. */
export function adjacentFloat(value: number, direction: 1 | -1): number {
  float[0] = value;
  bits[0] += BigInt(direction);
  return float[0];
}
