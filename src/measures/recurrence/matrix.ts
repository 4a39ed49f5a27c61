import type { RecurrenceProblem } from '../../compute/contract.ts';
import { admittedPairs, components, vectorCount } from '../../neighbours/vectors.ts';
import { standardised } from '../../numerics/moments.ts';
import type { MatrixParameters } from './types.ts';

/** The distances between all vectors. A radius makes it a recurrence matrix. */
export type Matrix = Omit<RecurrenceProblem, 'kind' | 'eps'>;

export function matrixOf(given: Float64Array[], parameters: MatrixParameters): Matrix {
  const { kind, tau, dimension, theiler, norm, standardized } = parameters;
  const columns = standardized ? given.map((column) => standardised(column)) : given;
  const embedding = {
    columns: kind === 'states' ? columns : [columns[0]],
    tau: tau ?? 1,
    dimensions: dimension,
  };
  const across = components(embedding);
  const down = kind === 'cross' ? across.map(({ lag }) => ({ column: 1, lag })) : across;
  return {
    columns,
    across,
    down,
    vectors: Math.max(0, vectorCount(embedding)),
    norm,
    theiler: theiler ?? -1,
  };
}

export function isSymmetric({ across, down }: Matrix): boolean {
  return across[0].column === down[0].column;
}

export function admittedCells({ vectors, theiler }: Matrix): number {
  return theiler < 0 ? vectors ** 2 : 2 * admittedPairs(vectors, theiler);
}

/** The distance in cell (i, j). It may stop early and return Infinity if that is above `bound`. */
export type Distance = (i: number, j: number, bound: number) => number;

export function distanceIn({ columns, across, down, norm }: Matrix): Distance {
  const [xs, ys] = [across, down].map((vector) =>
    vector.map(({ column, lag }) => columns[column].subarray(lag)),
  );
  const isMaximum = norm === 'max';
  return (i, j, bound) => {
    let measure = 0;
    for (let c = 0; c < xs.length; c++) {
      const difference = Math.abs(xs[c][i] - ys[c][j]);
      if (difference > bound) return Infinity;
      measure = isMaximum ? Math.max(measure, difference) : measure + difference * difference;
    }
    return isMaximum ? measure : Math.sqrt(measure);
  };
}
