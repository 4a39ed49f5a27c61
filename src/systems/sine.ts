/**
 * sin x from additions and multiplications alone, so that every JavaScript engine gives the same bits.
 * `Math.sin` does not, and chaos would turn its last bit into a different series in Node and in a browser.
 */
export function sine(x: number): number {
  const halfTurns = Math.floor(x * (1 / Math.PI) + 0.5);
  const r = x - halfTurns * Math.PI;
  const r2 = r * r;
  const r4 = r2 * r2;
  const r8 = r4 * r4;
  // Taylor's series to r¹⁹, in groups that the processor can work on side by side.
  const low = 1 - r2 * (1 / 6) + r4 * (1 / 120 - r2 * (1 / 5040));
  const middle = 1 / 362880 - r2 * (1 / 39916800) + r4 * (1 / 6227020800 - r2 * (1 / 1307674368000));
  const high = 1 / 355687428096000 - r2 * (1 / 121645100408832000);
  return (1 - 2 * (halfTurns & 1)) * r * (low + r8 * (middle + r8 * high));
}

export function cosine(x: number): number {
  return sine(x + Math.PI / 2);
}
