import { factorise, solve } from './cholesky.ts';
import { centre } from './moments.ts';
import { addMultiple, dot } from './products.ts';

/** What is added to each regressor's variance, so that collinear regressors have a solution. */
export interface Ridge {
  /** As a share of the regressors' mean variance. */
  share?: number;
  /** In the regressors' units. The default only keeps the solution finite where all samples are equal. */
  variance?: number;
}

/**
 * Ridge regression with a constant term: y ≈ ȳ + a·(x − x̄), with a = (XᵀX + λI)⁻¹ Xᵀy for centred X. Hoerl and Kennard,
 * Technometrics 12, 55 (1970). One fit serves any number of targets y. The regressors should be of order 1.
 *
 * Local maps are fitted thousands of times in a run, so the regressors can be filled anew, and `fit` and `weigh`
 * allocate nothing.
 */
export class LeastSquares {
  /** x̄. */
  readonly means: Float64Array;
  private readonly factor: Float64Array;
  private readonly solution: Float64Array;

  /** Each regressor has a value for every sample. `fit` centres them in place. */
  constructor(readonly regressors: Float64Array[]) {
    const size = regressors.length;
    this.means = new Float64Array(size);
    this.factor = new Float64Array((size * (size + 1)) / 2);
    this.solution = new Float64Array(size);
  }

  fit({ share = 0, variance = 1e-24 }: Ridge = {}): this {
    const { regressors, means, factor } = this;
    const size = regressors.length;
    let scatter = 0;
    for (let i = 0, at = 0; i < size; i++) {
      means[i] = centre(regressors[i]);
      for (let j = 0; j <= i; j++) factor[at++] = dot(regressors[i], regressors[j]);
      scatter += factor[at - 1];
    }
    factorise(factor, size, (share * scatter) / size + variance * regressors[0].length);
    return this;
  }

  /** The slopes a for these targets, which must be centred. */
  slopes(targets: Float64Array): Float64Array {
    const slopes = this.means.map((_, i) => dot(this.regressors[i], targets));
    solve(this.factor, slopes);
    return slopes;
  }

  /** Writes the samples' weights w = X (XᵀX + λI)⁻¹ d. They sum to zero, and w·y = a·d for every target y. */
  weigh(displacement: Float64Array, weights: Float64Array): void {
    const { regressors, factor, solution } = this;
    solution.set(displacement);
    solve(factor, solution);
    weights.fill(0);
    for (let i = 0; i < solution.length; i++) addMultiple(weights, solution[i], regressors[i]);
  }
}
