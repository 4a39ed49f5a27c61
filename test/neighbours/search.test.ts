import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cpuBackend } from '../../src/compute/cpu/backend.ts';
import { delayCloud, stateCloud, timeRange, timeSpan } from '../../src/neighbours/cloud.ts';
import { NeighbourIndex } from '../../src/neighbours/neighbour-index.ts';
import { nearestNeighbours } from '../../src/neighbours/search.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { faultIn, faultsIn } from './brute-force.ts';

const KINDS = {
  noise: (random) => random(),
  noisyTorus: (random, t) => Math.sin(t / 7) + Math.sin(t / 4.3) + 0.05 * random(),
  rounded: (random, t) => Math.round(2 * Math.sin(t / 7) + random()) / 10,
  constant: () => 3,
  rareSpikes: (random) => (random() < 0.02 ? random() : 0),
  nearlyRepeating: (_, t) => Math.sin((2 * Math.PI * t) / 25),
  adjacentNumbers: (random) => 1 + Math.floor(3 * random()) * Number.EPSILON,
  // Every split takes off only a few vectors, so the tree reaches its greatest depth.
  doubling: (_, t) => 1.2 ** (t - 2000) + 1e-140,
};

function seriesOf(kind, length, seed = 1) {
  const random = uniformSource(seed);
  return Float64Array.from({ length }, (_, t) => KINDS[kind](random, t));
}

function someTimes(cloud, count) {
  const [first, end] = timeSpan(cloud);
  return timeRange(first, end, Math.max(1, Math.ceil((end - first) / count)));
}

test('both searches equal brute force, whatever the data and the options', () => {
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
  const trial = fc.record({
    kind: fc.constantFrom(...Object.keys(KINDS)),
    seed: fc.nat(),
    length: fc.oneof(fc.integer({ min: 1, max: 80 }), fc.integer({ min: 1500, max: 2000 })),
    tau: fc.integer({ min: 1, max: 5 }),
    dimensions: fc.integer({ min: 1, max: 9 }),
    direction: fc.constantFrom('back', 'forward'),
    libraryStep: maybe(fc.integer({ min: 1, max: 12 })),
    norm: fc.constantFrom('max', 'euclidean'),
    k: fc.integer({ min: 1, max: 70 }),
    theiler: maybe(fc.integer({ min: -1, max: 60 })),
    beyond: maybe(fc.constantFrom(0, 1e-9, 0.1)),
    radius: maybe(fc.constantFrom(0, 0.1, 0.2, Math.sqrt(0.02), 0.5)),
  });
  let [nearest, within] = [0, 0];
  const holds = fc.property(trial, ({ kind, seed, length, libraryStep, k, ...rest }) => {
    const cloud = delayCloud(seriesOf(kind, length, seed), rest);
    const options = { ...rest, library: libraryStep && timeRange(...timeSpan(cloud), libraryStep).reverse() };
    const index = new NeighbourIndex(cloud, options);
    const queries = someTimes(cloud, 6);
    const closest = index.nearest(queries, { ...options, k });
    const inRadius = Array.from(queries, (query) => index.within(query, options));
    expect(faultsIn(closest, cloud, queries, { ...options, k })).toEqual([]);
    expect(inRadius.flatMap((found, q) => faultIn(found, cloud, queries[q], options) ?? [])).toEqual([]);
    if (closest.times.some((time) => time >= 0)) nearest++;
    if (inRadius.some(({ times }) => times.length > 0)) within++;
  });
  fc.assert(holds, { seed: 1, numRuns: 200 });
  // A short series or a wide window leaves no neighbours to compare.
  expect(Math.min(nearest, within)).toBeGreaterThan(50);
});

test.each(['noisyTorus', 'rounded'])('a tree with a memory of its own is exact on %s data', (kind) => {
  const cloud = delayCloud(seriesOf(kind, 160_000), { tau: 9, dimensions: 7, direction: 'back' });
  const queries = someTimes(cloud, 5);
  const options = { k: 10, theiler: 50 };
  expect(faultsIn(new NeighbourIndex(cloud).nearest(queries, options), cloud, queries, options)).toEqual([]);
});

test('the vectors of several columns can be searched', () => {
  const cloud = stateCloud([seriesOf('noise', 900, 1), seriesOf('noise', 900, 2)]);
  const queries = someTimes(cloud, 200);
  const options = { k: 30 };
  expect(faultsIn(new NeighbourIndex(cloud).nearest(queries, options), cloud, queries, options)).toEqual([]);
});

test('small trees that share a memory can be used in turn', () => {
  const clouds = [3000, 200, 1000].map((length) => stateCloud([seriesOf('noise', length, length)]));
  const indexes = clouds.map((cloud) => new NeighbourIndex(cloud));
  for (const at of [0, 1, 2, 1, 0]) {
    expect(faultsIn(indexes[at].nearest([5, 150], { k: 4 }), clouds[at], [5, 150], { k: 4 })).toEqual([]);
  }
});

test('a radius that equals a distance admits that neighbour', () => {
  const cloud = delayCloud(seriesOf('noise', 500), { tau: 1, dimensions: 3, direction: 'forward' });
  const index = new NeighbourIndex(cloud);
  const { distances } = index.nearest([0], { k: 200 });
  const counts = Array.from(distances, (radius) => index.within(0, { radius }).times.length);
  expect(counts).toEqual(Array.from(timeRange(1, 201)));
});

test.each([2 ** -900, 2 ** 900])('units of %d change no neighbour', (unit) => {
  const [plain, scaled] = [1, unit].map((factor) => {
    const series = seriesOf('noise', 500).map((value) => value * factor);
    return new NeighbourIndex(delayCloud(series, { tau: 1, dimensions: 3, direction: 'back' })).nearest([9], {
      k: 5,
    });
  });
  expect(scaled).toEqual({ ...plain, distances: plain.distances.map((distance) => distance * unit) });
});

test('a time without a whole vector is refused', () => {
  const cloud = delayCloud(seriesOf('noise', 100), { tau: 5, dimensions: 3, direction: 'back' });
  expect(() => new NeighbourIndex(cloud).nearest([9], { k: 1 })).toThrow('no vector at time 9');
  expect(() => new NeighbourIndex(cloud, { library: [100] })).toThrow('no vector at time 100');
});

test('workers find what one thread finds, ties included', async () => {
  const cloud = delayCloud(seriesOf('rounded', 14_000), { tau: 3, dimensions: 12, direction: 'back' });
  const queries = someTimes(cloud, 14_000);
  const compute = { backend: cpuBackend(3) };
  const index = new NeighbourIndex(cloud);
  const isSame = (a, b) => b.times.length > 0 && Object.keys(b).every((key) => `${a[key]}` === `${b[key]}`);
  const nearest = await nearestNeighbours(compute, cloud, queries, { k: 3, theiler: 20 });
  expect(isSame(nearest, index.nearest(queries, { k: 3, theiler: 20 }))).toBe(true);
});
