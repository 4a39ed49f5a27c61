import { diagonalise } from '../numerics/eigen.ts';

/** The mean and the principal axes of a group of vectors. One object serves group after group. */
export class LocalAxes {
  readonly mean: Float64Array;
  /** Row i is axis i, in no order. */
  readonly axes: Float64Array;
  private readonly covariance: Float64Array;
  private readonly offset: Float64Array;

  constructor(readonly size: number) {
    this.mean = new Float64Array(size);
    this.offset = new Float64Array(size);
    this.axes = new Float64Array(size * size);
    this.covariance = new Float64Array(size * size);
  }

  /** `vectors` holds one in each row, and `members` are rows. Covariances below `floor` are not resolved. */
  fit(vectors: Float64Array, members: Int32Array, floor: number): void {
    const { size, mean, offset, covariance } = this;
    const share = 1 / members.length;
    mean.fill(0);
    covariance.fill(0);
    for (let n = 0; n < members.length; n++) {
      for (let i = 0; i < size; i++) mean[i] += share * vectors[members[n] * size + i];
    }
    for (let n = 0; n < members.length; n++) {
      const row = members[n] * size;
      for (let i = 0; i < size; i++) {
        const along = vectors[row + i] - mean[i];
        offset[i] = along;
        for (let j = 0; j <= i; j++) covariance[i * size + j] += along * offset[j];
      }
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) covariance[j * size + i] = covariance[i * size + j] *= share;
    }
    diagonalise(covariance, this.axes, size, floor);
  }

  variance(axis: number): number {
    return this.covariance[axis * (this.size + 1)];
  }

  /** The coordinate along an axis, from the mean, of a row of `vectors`. */
  coordinate(axis: number, vectors: Float64Array, row: number): number {
    const { size, mean, axes } = this;
    let sum = 0;
    for (let i = 0; i < size; i++) sum += axes[axis * size + i] * (vectors[row * size + i] - mean[i]);
    return sum;
  }
}
