const MOST_SWEEPS = 30;
/** Of the geometric mean of its two diagonal entries: an entry below this no longer changes a projection. */
const NEGLIGIBLE = 1e-3;

/**
 * Diagonalises a symmetric matrix in place by Jacobi's rotations, and fills the rows of `vectors` with the
 * eigenvectors of its diagonal. Entries below `floor` count as zero. It allocates nothing, as it runs for every neighbourhood.
 */
export function diagonalise(matrix: Float64Array, vectors: Float64Array, size: number, floor: number): void {
  vectors.fill(0);
  for (let i = 0; i < size; i++) vectors[i * size + i] = 1;
  for (let sweep = 0, turned = true; turned && sweep < MOST_SWEEPS; sweep++) {
    turned = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const pp = matrix[p * size + p];
        const qq = matrix[q * size + q];
        const pq = matrix[p * size + q];
        if (Math.abs(pq) <= floor || pq * pq <= NEGLIGIBLE * NEGLIGIBLE * pp * qq) continue;
        turned = true;
        const cot = (qq - pp) / (2 * pq);
        const tan = (cot < 0 ? -1 : 1) / (Math.abs(cot) + Math.sqrt(cot * cot + 1));
        const cos = 1 / Math.sqrt(tan * tan + 1);
        const sin = tan * cos;
        for (let i = 0; i < size; i++) {
          const a = matrix[p * size + i];
          const b = matrix[q * size + i];
          matrix[p * size + i] = matrix[i * size + p] = cos * a - sin * b;
          matrix[q * size + i] = matrix[i * size + q] = sin * a + cos * b;
          // The writes above spoil only the four entries that are set below.
          const u = vectors[p * size + i];
          const v = vectors[q * size + i];
          vectors[p * size + i] = cos * u - sin * v;
          vectors[q * size + i] = sin * u + cos * v;
        }
        matrix[p * size + p] = pp - tan * pq;
        matrix[q * size + q] = qq + tan * pq;
        matrix[p * size + q] = matrix[q * size + p] = 0;
      }
    }
  }
}
