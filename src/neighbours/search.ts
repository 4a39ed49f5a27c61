// The search for the nearest neighbours on all cores, with progress and cancelling.
import type { Compute } from '../compute/scheduling/schedule.ts';
import { runTasks, spansOf } from '../compute/scheduling/tasks.ts';
import type { Cloud, Times } from './cloud.ts';
import type { Nearest } from './neighbour-index.ts';
import { type SearchRequest, searchTask } from './search-task.ts';
import script from './search-worker.ts?script';

const QUERIES_PER_ITEM = 1024;
/** A query's time grows with the square of the dimension, roughly, on attractors with some noise. */
const MILLISECONDS_PER_SQUARED_DIMENSION = 1e-4;

export async function nearestNeighbours(
  compute: Compute,
  cloud: Cloud,
  queries: Times,
  { stage = 'finding neighbours', ...options }: SearchRequest['options'] & { stage?: string },
): Promise<Nearest> {
  const { k } = options;
  const all = Uint32Array.from(queries);
  const perQuery = MILLISECONDS_PER_SQUARED_DIMENSION * cloud.components.length ** 2 * (1 + k / 10);
  const parts = await runTasks(compute, {
    stage,
    task: searchTask,
    script,
    shared: { cloud, options },
    items: spansOf(all.length, QUERIES_PER_ITEM).map((span) => all.slice(...span)),
    milliseconds: all.length * perQuery,
  });
  const nearest = { k, times: new Int32Array(all.length * k), distances: new Float64Array(all.length * k) };
  let place = 0;
  for (const { times, distances } of parts) {
    nearest.times.set(times, place);
    nearest.distances.set(distances, place);
    place += times.length;
  }
  return nearest;
}
