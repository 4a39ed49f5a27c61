import { timeRange, timeSpan } from '../../src/neighbours/cloud.ts';

function distanceBetween(cloud, a, b, norm) {
  let measure = 0;
  for (const { column, lag } of cloud.components) {
    const difference = cloud.columns[column][a + lag] - cloud.columns[column][b + lag];
    measure = norm === 'max' ? Math.max(measure, Math.abs(difference)) : measure + difference * difference;
  }
  return norm === 'max' ? measure : Math.sqrt(measure);
}

/** What is wrong with one query's neighbours, or null. Ties may fall either way, so distances are compared. */
export function faultIn({ times, distances }, cloud, query, options) {
  const { library = timeRange(...timeSpan(cloud)), norm, k = Infinity } = options;
  const { theiler = 0, beyond = -1, radius = Infinity } = options;
  const distanceTo = (time) => distanceBetween(cloud, time, query, norm);
  const expected = Float64Array.from(library, (time) =>
    Math.abs(time - query) > theiler ? distanceTo(time) : NaN,
  )
    .filter((distance) => distance > beyond && distance <= radius)
    .sort()
    .slice(0, k);
  const found = times.filter((time) => time >= 0);
  const ordered = k === Infinity ? distances.toSorted() : distances;
  if (found.length !== expected.length) return `${found.length} neighbours, not ${expected.length}`;
  if (new Set(found).size < found.length) return 'a neighbour comes twice';
  if (ordered.some((distance, at) => distance !== (expected[at] ?? Infinity))) return 'not the nearest';
  if (found.some((time, at) => distanceTo(time) !== distances[at])) return 'a distance is not its vector’s';
  if (found.some((time) => Math.abs(time - query) <= theiler || !library.includes(time)))
    return 'not admitted';
  return null;
}

export function faultsIn(result, cloud, queries, options) {
  return Array.from(queries).flatMap((query, q) => {
    const span = [q * result.k, (q + 1) * result.k];
    const own = { times: result.times.slice(...span), distances: result.distances.slice(...span) };
    const fault = faultIn(own, cloud, query, options);
    return fault ? [`query ${query}: ${fault}`] : [];
  });
}
