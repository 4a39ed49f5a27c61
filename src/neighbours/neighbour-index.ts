import type { Norm } from '../compute/contract.ts';
import { largestSquare, nextNumber } from '../compute/euclidean-limit.ts';
import { type Cloud, checkTimes, type Times } from './cloud.ts';
import { Tree } from './tree.ts';

export interface IndexOptions {
  /** The vectors that may be neighbours; all by default. */
  library?: Times;
  /** Euclidean by default. */
  norm?: Norm;
}

export interface SearchOptions {
  /** Neighbours are more than this many samples from the query. By default only the query itself is left out. */
  theiler?: number;
  /** Neighbours are further away than this, so 0 leaves out the query's duplicates. */
  beyond?: number;
  /** Neighbours are no further away than this. */
  radius?: number;
}

/** Query q has the places qk ≤ i < (q + 1)k, nearest first. A missing neighbour has time −1 and distance Infinity. */
export interface Nearest {
  k: number;
  times: Int32Array;
  distances: Float64Array;
}

type Found = Pick<Nearest, 'times' | 'distances'>;

interface Search {
  /** Finds a query's k nearest, or all its neighbours, and returns their number. */
  run(time: number, k?: number): number;
  /** Writes the last query's neighbours from a place on. */
  read(count: number, to: Found, place: number): void;
}

/**
 * Exact neighbour searches in a k-d tree (Friedman, Bentley and Finkel, ACM Trans. Math. Softw. 3, 209, 1977), in
 * double precision and in the caller's thread. Ties are broken arbitrarily, but a query always gets the same answer.
 * Leave the cloud's values as they are, and finish with one small index before the next: each change rebuilds it.
 */
export class NeighbourIndex {
  private readonly tree: Tree;
  private readonly norm: Norm;

  constructor(
    private readonly cloud: Cloud,
    { library, norm = 'euclidean' }: IndexOptions = {},
  ) {
    if (library) checkTimes(cloud, library);
    this.tree = new Tree(cloud, library);
    this.norm = norm;
  }

  nearest(queries: Times, { k, ...options }: SearchOptions & { k: number }): Nearest {
    const search = this.search(queries, options);
    const times = new Int32Array(queries.length * k).fill(-1);
    const nearest = { k, times, distances: new Float64Array(times.length).fill(Infinity) };
    for (let q = 0; q < queries.length && k > 0; q++) search.read(search.run(queries[q], k), nearest, q * k);
    return nearest;
  }

  /** In no order. */
  within(query: number, options: SearchOptions & { radius: number }): Found {
    const search = this.search([query], options);
    const count = search.run(query);
    const found = { times: new Int32Array(count), distances: new Float64Array(count) };
    search.read(count, found, 0);
    return found;
  }

  private search(queries: Times, { theiler = 0, beyond = -1, radius = Infinity }: SearchOptions): Search {
    const { columns, components } = this.cloud;
    const dimensions = components.length;
    checkTimes(this.cloud, queries);
    const { scale, size } = this.tree;
    const { kernel, ...addresses } = this.tree.open();
    const isMaximum = this.norm === 'max';
    kernel.setSearch(
      addresses.root,
      addresses.query,
      dimensions,
      Number(isMaximum),
      Math.min(Math.floor(theiler), 2 ** 31 - 1),
      largestMeasure(beyond * scale, isMaximum),
      nextNumber(largestMeasure(radius * scale, isMaximum)),
      addresses.measures,
      addresses.times,
    );
    const vector = new Float64Array(kernel.memory.buffer, addresses.query, dimensions);
    const measures = new Float64Array(kernel.memory.buffer, addresses.measures, size);
    const times = new Int32Array(kernel.memory.buffer, addresses.times, size);
    return {
      run(time, k) {
        for (let c = 0; c < dimensions; c++) {
          vector[c] = columns[components[c].column][time + components[c].lag] * scale;
        }
        return k ? kernel.nearest(time, k) : kernel.within(time);
      },
      read(count, to, place) {
        for (let at = 0; at < count; at++) {
          to.times[place + at] = times[at];
          to.distances[place + at] = (isMaximum ? measures[at] : Math.sqrt(measures[at])) / scale;
        }
      },
    };
  }
}

/** The kernel compares squares. A radius that equals a reported distance must still admit that neighbour. */
function largestMeasure(distance: number, isMaximum: boolean): number {
  return isMaximum || distance <= 0 ? distance : largestSquare(distance);
}
