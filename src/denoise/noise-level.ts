import { lagCloud, timeRange, timeSpan } from '../neighbours/cloud.ts';
import { NeighbourIndex } from '../neighbours/neighbour-index.ts';
import { spreadPositions, spreadTimes } from '../series/subsample.ts';
import { LocalAxes } from './local-axes.ts';

const LAGS = [-2, -1, 1, 2];
const [LIBRARY, QUERIES, NEIGHBOURS] = [20_000, 600, 40];
/** The share of the residuals that is used, and the root mean square of that share of a standard normal variable. */
const [KEPT, KEPT_RMS] = [0.9, 0.7893];

/**
 * The standard deviation of white measurement noise. Each of a sample of values is told from the two on each side,
 * by a linear fit a·x to its neighbours; the residual then has the variance σ²(1 + |a|²). Unlike a difference filter
 * this holds for maps and coarsely sampled flows too. White noise alone reads as its own standard deviation.
 *
 * The fit is along principal axes, not by `LeastSquares`. The cleaned series follows this level to its last digits,
 * and a stored checkpoint resumes only on the very same values.
 */
export function noiseLevel(series: Float64Array): number {
  const size = LAGS.length;
  const reach = Math.max(...LAGS);
  const cloud = lagCloud(series, LAGS);
  const library = spreadTimes(...timeSpan(cloud), LIBRARY);
  const queries = spreadPositions(library.length, QUERIES).map((i) => library[i]);
  const { times } = new NeighbourIndex(cloud, { library }).nearest(queries, {
    k: NEIGHBOURS,
    theiler: 2 * reach,
  });
  const local = new LocalAxes(size);
  const members = Int32Array.from(timeRange(0, NEIGHBOURS));
  const vectors = new Float64Array((NEIGHBOURS + 1) * size);

  const squares = Float64Array.from(queries, (query, q) => {
    const group = [...times.subarray(q * NEIGHBOURS, (q + 1) * NEIGHBOURS), query];
    for (let i = 0; i < vectors.length; i++)
      vectors[i] = series[group[Math.floor(i / size)] + LAGS[i % size]];
    local.fit(vectors, members, 0);
    const mean = members.reduce((sum, n) => sum + series[group[n]], 0) / NEIGHBOURS;
    let residual = series[query] - mean;
    let unexplained = members.reduce((sum, n) => sum + (series[group[n]] - mean) ** 2, 0);
    let [slopes, looseness] = [0, 0];
    for (let axis = 0; axis < size; axis++) {
      const squared = NEIGHBOURS * local.variance(axis);
      // The series has unit variance, so this is rounding error.
      if (squared < 1e-20) continue;
      let product = 0;
      for (let n = 0; n < NEIGHBOURS; n++)
        product += local.coordinate(axis, vectors, n) * (series[group[n]] - mean);
      residual -= (product / squared) * local.coordinate(axis, vectors, NEIGHBOURS);
      unexplained -= product ** 2 / squared;
      slopes += (product / squared) ** 2;
      looseness += 1 / squared;
    }
    // A fit to few noisy neighbours has slopes by chance, and its own error adds to the residual.
    const byChance = (looseness * unexplained) / (NEIGHBOURS - size - 1);
    return residual ** 2 / (1 + Math.max(0, slopes - byChance)) / (1 + (size + 1) / NEIGHBOURS);
  }).sort();
  // The largest residuals come from folds and spikes, where no linear fit holds.
  const kept = squares.subarray(0, Math.round(KEPT * squares.length));
  return Math.sqrt(kept.reduce((sum, square) => sum + square) / kept.length) / KEPT_RMS;
}
