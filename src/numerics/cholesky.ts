// Symmetric matrices are held as the rows of their lower triangle, one after another.

/** Replaces a positive semi-definite A by Cholesky's factor L, for which LLᵀ = A + ridge × I. */
export function factorise(matrix: Float64Array, size: number, ridge: number): void {
  for (let i = 0, row = 0; i < size; row += ++i) {
    for (let j = 0, other = 0; j <= i; other += ++j) {
      let rest = matrix[row + j];
      for (let k = 0; k < j; k++) rest -= matrix[row + k] * matrix[other + k];
      // Where A is singular, rounding can leave less than nothing.
      matrix[row + j] = j < i ? rest / matrix[other + j] : Math.sqrt(ridge + Math.max(0, rest));
    }
  }
}

/** Replaces b by the x for which LLᵀx = b. */
export function solve(factor: Float64Array, vector: Float64Array): void {
  let row = 0;
  for (let i = 0; i < vector.length; row += ++i) {
    let rest = vector[i];
    for (let k = 0; k < i; k++) rest -= factor[row + k] * vector[k];
    vector[i] = rest / factor[row + i];
  }
  for (let i = vector.length - 1; i >= 0; i--) {
    row -= i + 1;
    vector[i] /= factor[row + i];
    for (let k = 0; k < i; k++) vector[k] -= factor[row + k] * vector[i];
  }
}

/** ln det LLᵀ. */
export function logDeterminant(factor: Float64Array, size: number): number {
  let sum = 0;
  for (let i = 0, row = 0; i < size; row += ++i) sum += Math.log(factor[row + i]);
  return 2 * sum;
}
