const GOLDEN_GAMMA = 0x9e3779b9;

/** Scrambles 32 bits so that every input bit affects every output bit. */
export function hash32(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/** A seeded source of uniform numbers in [0, 1), the same on every platform. */
export function uniformSource(seed: number): () => number {
  // Hashing the counter twice keeps the streams of two seeds from being shifted copies.
  const key = hash32(seed + GOLDEN_GAMMA);
  let counter = 0;
  return () => {
    counter = (counter + GOLDEN_GAMMA) | 0;
    return hash32(hash32(counter) ^ key) / 2 ** 32;
  };
}
