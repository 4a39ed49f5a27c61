import { timeRange, timeSpan, valuesAt } from '../neighbours/cloud.ts';
import { NeighbourIndex } from '../neighbours/neighbour-index.ts';
import { LeastSquares } from '../numerics/least-squares.ts';
import { centre, mean } from '../numerics/moments.ts';
import { dot } from '../numerics/products.ts';
import { errorRatios, type MapTrial, partingRates } from './map-trial.ts';
import { PARTS } from './parts.ts';
import { averagedCloud, libraryStep, type Signal } from './sampling.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { LocalMaps } from './types.ts';

/** These bound the time. The steps of a flow then cover 300 Lyapunov times, which gives λ to about 3%. */
const MOST_STEPS_A_PART = 500;
const MOST_VECTORS = 100_000;
const DIMENSIONS = { usual: 12, most: 18 };
const NEIGHBOURS = { least: 12, most: 40, power: 0.3 };
/** Among equal vectors a displacement vanishes. It then starts afresh, as if it had shrunk by this factor. */
const LEAST_FACTOR = 1e-3;

/**
 * λ = (1/nτ) Σ ln |Jv| / |v|: the growth of a displacement v that is carried along the series by linear maps J, each
 * fitted to a vector's neighbours and their successors. Sano and Sawada, Phys. Rev. Lett. 55, 1082 (1985); Eckmann,
 * Kamphorst, Ruelle and Ciliberto, Phys. Rev. A 34, 4971 (1986). Here the whole of Jv is a weighted sum of the
 * successors, which keeps v along the attractor and away from spurious exponents.
 *
 * The vectors are made to suit a guess at λ, and are longer by `stretch`. Null if the series is too short for them.
 */
export function localMaps(
  signal: Signal,
  guess: number,
  { stretch = 1, stepsAPart = MOST_STEPS_A_PART } = {},
): LocalMaps | null {
  const { lag, dimension, neighbours: k } = layoutFor(signal, guess, stretch);
  const horizon = Math.ceil(1 / guess);
  const cloud = averagedCloud(signal.values, lag, dimension);
  const vectors = timeSpan(cloud)[1] - Math.max(lag, horizon);
  const theiler = Math.max(signal.theiler, horizon);
  const step = libraryStep(lag, vectors, MOST_VECTORS);
  // A displacement takes about a vector's length to turn into the direction that grows.
  const settling = dimension;
  const stride = Math.floor((vectors / lag - settling) / PARTS);
  if (stride < dimension || vectors - 2 * theiler < 2 * k * step) return null;

  // Parts that follow on from each other need to settle only once.
  const steps = Math.min(stride, stepsAPart);
  const [runs, length] = steps === stride ? [1, settling + PARTS * steps] : [PARTS, settling + steps];
  const queries = timeRange(0, runs * length).map(
    (q) => (Math.floor(q / length) * stride + (q % length)) * lag,
  );
  const index = new NeighbourIndex(cloud, { library: timeRange(0, vectors, step) });
  const { times } = index.nearest(queries, { k, theiler });
  const trial = { cloud, queries, table: { k, times, weights: new Float64Array(times.length) }, horizon };
  const growths = logGrowths(trial, lag, length).filter((_, q) => q % length >= settling);
  const parts = Array.from(
    { length: PARTS },
    (_, part) => mean(growths.subarray(part * steps, (part + 1) * steps)) / lag,
  );
  return {
    lag,
    dimension,
    neighbours: k,
    exponent: mean(parts),
    parts,
    ...partingRates(trial),
    ...errorRatios(trial),
  };
}

/**
 * Fits the map at each query, and gives ln of the factor by which it stretches a displacement. That starts afresh after
 * every `runLength` queries. The table is filled with the weights by which the maps forecast.
 */
function logGrowths({ cloud, queries, table }: MapTrial, lag: number, runLength: number): Float64Array {
  const { k } = table;
  const [values] = cloud.columns;
  const dimension = cloud.components.length;
  const model = new LeastSquares(cloud.components.map(() => new Float64Array(k)));
  const ridge = { share: THRESHOLDS.ridge };
  const [offset, displacement] = [new Float64Array(dimension), new Float64Array(dimension)];
  const [weights, newest] = [new Float64Array(k), new Float64Array(k)];
  // A successor has its vector's later components, and one more. Among nearly equal vectors the weights are huge, and
  // sum to zero only to rounding, so all components are taken about their means.
  const successors = [...model.regressors.slice(1), newest];
  return new Float64Array(queries.length).map((_, q) => {
    const neighbours = table.times.subarray(q * k, (q + 1) * k);
    for (let c = 0; c < dimension; c++) valuesAt(values, neighbours, c * lag, model.regressors[c]);
    centre(valuesAt(values, neighbours, dimension * lag, newest));
    model.fit(ridge);

    for (let c = 0; c < dimension; c++) offset[c] = values[queries[q] + c * lag] - model.means[c];
    model.weigh(offset, weights);
    for (let j = 0; j < k; j++) table.weights[q * k + j] = weights[j] + 1 / k;

    if (q % runLength === 0) normalise(displacement.fill(0));
    model.weigh(displacement, weights);
    for (let c = 0; c < dimension; c++) displacement[c] = dot(weights, successors[c]);
    return normalise(displacement);
  });
}

function layoutFor(
  { values, shortTime, meanPeriod }: Signal,
  guess: number,
  stretch: number,
): Pick<LocalMaps, 'lag' | 'dimension' | 'neighbours'> {
  const span = (stretch * THRESHOLDS.lyapunovTimesSpanned) / guess;
  // Means over more than a third of a cycle would remove the cycle. A map's mean period says nothing of its steps.
  const longestLag = Math.max(2 * shortTime, shortTime > 1 ? meanPeriod / 4 : 0);
  const lag = Math.max(1, Math.round(Math.min(span / DIMENSIONS.usual, longestLag)));
  const neighbours = THRESHOLDS.neighbourFactor * (values.length * guess) ** NEIGHBOURS.power;
  return {
    lag,
    dimension: Math.min(Math.round(stretch * DIMENSIONS.most), Math.round(span / lag) + 2),
    neighbours: Math.round(Math.max(NEIGHBOURS.least, Math.min(NEIGHBOURS.most, neighbours))),
  };
}

/** Returns ln of the length that it had. */
function normalise(vector: Float64Array): number {
  const length = Math.sqrt(dot(vector, vector));
  for (let c = 0; c < vector.length; c++) {
    vector[c] = length > LEAST_FACTOR ? vector[c] / length : Number(c === vector.length - 1);
  }
  return Math.log(Math.max(length, LEAST_FACTOR));
}
