// The searches of NeighbourIndex on all cores, with progress and cancelling.
import type { Compute } from '../compute/scheduling/schedule.ts';
import { runTasks, spansOf } from '../compute/scheduling/tasks.ts';
import type { Cloud, Times } from './cloud.ts';
import type { IndexOptions, Nearest, SearchOptions, Within } from './neighbour-index.ts';
import { type SearchRequest, searchTask } from './search-task.ts';
import script from './search-worker.ts?script';

type Options = IndexOptions & SearchOptions & { stage?: string };

const QUERIES_PER_ITEM = 1024;
/** A query's time grows with the square of the dimension, roughly, on attractors with some noise. */
const MILLISECONDS_PER_SQUARED_DIMENSION = 1e-4;

export async function nearestNeighbours(
  compute: Compute,
  cloud: Cloud,
  queries: Times,
  { stage, ...options }: Options & { k: number },
): Promise<Nearest> {
  const parts = (await searchInParts(compute, { cloud, options }, queries, stage)) as Nearest[];
  return { k: options.k, ...joined(parts) };
}

export async function neighboursWithin(
  compute: Compute,
  cloud: Cloud,
  queries: Times,
  { stage, ...options }: Options & { radius: number },
): Promise<Within> {
  const parts = (await searchInParts(compute, { cloud, options }, queries, stage)) as Within[];
  const starts = new Uint32Array(queries.length + 1);
  let q = 0;
  for (const part of parts) {
    const offset = starts[q];
    for (let at = 1; at < part.starts.length; at++) starts[++q] = offset + part.starts[at];
  }
  return { starts, ...joined(parts) };
}

function searchInParts(
  compute: Compute,
  shared: SearchRequest,
  queries: Times,
  stage = 'finding neighbours',
): Promise<(Nearest | Within)[]> {
  const all = Uint32Array.from(queries);
  const k = 'k' in shared.options ? shared.options.k : 10;
  const perQuery = MILLISECONDS_PER_SQUARED_DIMENSION * shared.cloud.components.length ** 2 * (1 + k / 10);
  return runTasks(compute, {
    stage,
    task: searchTask,
    script,
    shared,
    items: spansOf(all.length, QUERIES_PER_ITEM).map((span) => all.slice(...span)),
    milliseconds: all.length * perQuery,
  });
}

function joined(parts: (Nearest | Within)[]): Pick<Nearest, 'times' | 'distances'> {
  const times = new Int32Array(parts.reduce((sum, part) => sum + part.times.length, 0));
  const distances = new Float64Array(times.length);
  let place = 0;
  for (const part of parts) {
    times.set(part.times, place);
    distances.set(part.distances, place);
    place += part.times.length;
  }
  return { times, distances };
}
