import fc from 'fast-check';
import { expect, test } from 'vitest';
import { factorise, logDeterminant, solve } from '../../src/numerics/cholesky.ts';
import { LeastSquares } from '../../src/numerics/least-squares.ts';
import { uniformSource } from '../../src/numerics/random.ts';

const RUNS = { seed: 1, numRuns: 100 };
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const centred = (values) => values.map((value) => value - values.reduce((a, b) => a + b) / values.length);
const closeTo = (values) => Array.from(values, (value: number) => expect.closeTo(value, 8));

const problems = fc
  .tuple(fc.nat(), fc.integer({ min: 1, max: 8 }), fc.integer({ min: 20, max: 45 }))
  .map(([seed, size, count]) => {
    const random = uniformSource(seed);
    const draw = (length) => Float64Array.from({ length }, () => 3 + random());
    return { size, count, regressors: Array.from({ length: size }, () => draw(count)), draw };
  });

/** By Gauss and Jordan's elimination, which needs no pivoting on a positive definite matrix. */
function inverted(matrix: number[][]) {
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  let determinant = 1;
  for (let i = 0; i < rows.length; i++) {
    determinant *= rows[i][i];
    const pivot = rows[i].map((value) => value / rows[i][i]);
    for (const [r, row] of rows.entries())
      rows[r] = r === i ? pivot : row.map((value, j) => value - row[i] * pivot[j]);
  }
  return { inverse: rows.map((row) => row.slice(rows.length)), determinant };
}

const scatterOf = (vectors, ridge) =>
  vectors.map((a, i) => vectors.map((b, j) => dot(a, b) + (i === j ? ridge : 0)));

test('the Cholesky factor solves and gives the determinant as elimination does', () => {
  const property = fc.property(problems, ({ size, regressors, draw }) => {
    const { inverse, determinant } = inverted(scatterOf(regressors, 0.5));
    const factor = Float64Array.from(scatterOf(regressors, 0).flatMap((row, i) => row.slice(0, i + 1)));
    factorise(factor, size, 0.5);
    const vector = draw(size);
    const expected = inverse.map((row) => dot(row, vector));
    solve(factor, vector);
    expect([...vector]).toEqual(closeTo(expected));
    expect(logDeterminant(factor, size)).toBeCloseTo(Math.log(determinant), 8);
  });
  fc.assert(property, RUNS);
});

test('slopes and weights follow the normal equations under either ridge', () => {
  const ridges = fc.constantFrom(0, 0.01);
  const property = fc.property(
    problems,
    ridges,
    ridges,
    ({ size, count, regressors, draw }, share, variance) => {
      const plain = regressors.map(centred);
      const meanScatter = plain.reduce((sum, values) => sum + dot(values, values), 0) / size;
      const { inverse } = inverted(scatterOf(plain, share * meanScatter + variance * count));
      const [targets, displacement, weights] = [centred(draw(count)), draw(size), draw(count)];
      const products = plain.map((values) => dot(values, targets));
      const slopes = inverse.map((row) => dot(row, products));
      const model = new LeastSquares(regressors).fit({ share, variance });
      model.weigh(displacement, weights);
      expect([...model.slopes(targets)]).toEqual(closeTo(slopes));
      expect(
        dot(
          weights,
          targets.map((target) => target + 7),
        ),
      ).toBeCloseTo(dot(slopes, displacement), 8);
    },
  );
  fc.assert(property, RUNS);
});

test('equal regressors share a slope, and a constant one has none', () => {
  const ramp = () => Float64Array.of(-2, -1, 0, 1, 2);
  const model = new LeastSquares([ramp(), ramp(), new Float64Array(5).fill(0.1)]).fit({ share: 1e-7 });
  expect([...model.slopes(ramp())]).toEqual([expect.closeTo(0.5, 6), expect.closeTo(0.5, 6), 0]);
});
