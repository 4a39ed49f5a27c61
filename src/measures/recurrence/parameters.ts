import { InputError } from '../../errors.ts';
import type { RecurrenceValues } from './options.ts';
import type { MatrixParameters } from './types.ts';

export type Vectors = Pick<MatrixParameters, 'tau' | 'dimension' | 'theiler'>;

export function kindOf(
  columns: number,
  { cross, dim = columns }: RecurrenceValues,
): MatrixParameters['kind'] {
  if (cross && columns !== 2) {
    throw new InputError(`\`cross\` needs two columns, not ${columns}. Choose them with \`columns\`.`);
  }
  if (!cross && dim < columns) {
    throw new InputError(
      `\`dim\` counts the components of all ${columns} state columns together, so it cannot be ${dim}. ` +
        'To compare two columns with each other, use `cross`.',
    );
  }
  return cross ? 'cross' : columns > 1 ? 'states' : 'delays';
}

export function matrixParameters(
  kind: MatrixParameters['kind'],
  vectors: Vectors,
  { theiler: given, keepDiagonal, theilerDiagonalOnly, norm = 'max', standardize = false }: RecurrenceValues,
): MatrixParameters {
  // Two series that agree at the same time are what cross-recurrence looks for.
  const theiler = keepDiagonal ? null : kind === 'cross' ? (given ?? null) : vectors.theiler;
  const windows =
    theilerDiagonalOnly && theiler !== null ? { theiler: null, diagonalTheiler: theiler } : { theiler };
  return { kind, ...vectors, ...windows, norm, standardized: standardize };
}
