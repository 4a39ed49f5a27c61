import { componentsAt, lagCloud, timeSpan, valuesAt } from '../neighbours/cloud.ts';
import { NeighbourIndex } from '../neighbours/neighbour-index.ts';
import { LeastSquares } from '../numerics/least-squares.ts';
import { centre, mean } from '../numerics/moments.ts';
import { addMultiple, dot } from '../numerics/products.ts';
import { spreadPositions, spreadTimes } from '../series/subsample.ts';

const LAGS = [-2, -1, 1, 2];
const [LIBRARY, QUERIES, NEIGHBOURS] = [20_000, 600, 40];
/** The series has unit variance, so less than this is rounding error. */
const RIDGE = { share: 1e-14, variance: 1e-22 };
/** The share of the residuals that is used, and the root mean square of that share of a standard normal variable. */
const [KEPT, KEPT_RMS] = [0.9, 0.7893];

/**
 * The standard deviation of white measurement noise. Each of a sample of values is told from the two on each side,
 * by a linear fit a·x to its neighbours; the residual then has the variance σ²(1 + |a|²). Unlike a difference filter
 * this holds for maps and coarsely sampled flows too. White noise alone reads as its own standard deviation.
 */
export function noiseLevel(series: Float64Array): number {
  const cloud = lagCloud(series, LAGS);
  const library = spreadTimes(...timeSpan(cloud), LIBRARY);
  const queries = spreadPositions(library.length, QUERIES).map((i) => library[i]);
  const theiler = 2 * Math.max(...LAGS);
  const { times } = new NeighbourIndex(cloud, { library }).nearest(queries, { k: NEIGHBOURS, theiler });
  const coefficients = LAGS.length + 1;

  const squares = Float64Array.from(queries, (query, q) => {
    const neighbours = times.subarray(q * NEIGHBOURS, (q + 1) * NEIGHBOURS);
    const model = new LeastSquares(componentsAt(cloud, neighbours)).fit(RIDGE);
    const targets = valuesAt(series, neighbours, 0);
    const level = centre(targets);
    const slopes = model.slopes(targets);
    const offset = model.means.map((middle, c) => series[query + LAGS[c]] - middle);
    const residual = series[query] - level - dot(slopes, offset);
    for (const [c, values] of model.regressors.entries()) addMultiple(targets, -slopes[c], values);
    // A fit to few noisy neighbours has slopes by chance, and its own error adds to the residual.
    const byChance = (model.slopeVariance() * dot(targets, targets)) / (NEIGHBOURS - coefficients);
    return (
      residual ** 2 / (1 + Math.max(0, dot(slopes, slopes) - byChance)) / (1 + coefficients / NEIGHBOURS)
    );
  }).sort();
  // The largest residuals come from folds and spikes, where no linear fit holds.
  return Math.sqrt(mean(squares.subarray(0, Math.round(KEPT * squares.length)))) / KEPT_RMS;
}
