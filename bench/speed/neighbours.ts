import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deviation } from 'd3-array';
import { delayCloud, timeRange, timeSpan } from '../../src/neighbours/cloud.ts';
import { nearestNeighbours } from '../../src/neighbours/search.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { generateSystem } from '../../src/systems/index.ts';
import { gaussian } from '../calibration/stochastic.ts';
import { medianRun, runProgram, timed } from './measure.ts';
import { agreement, figure, printHeader, printRow, type Workspace } from './workspace.ts';

const VECTORS = 1_000_000;
const QUERY_STEP = 10;
const K = 10;
const TAU = 18;
const CASES = [
  { dimensions: 4, noise: 0 },
  { dimensions: 7, noise: 0.02 },
];

/** Prints the median seconds and the sum of the distances. Its sliding-midpoint tree is quicker here than its default. */
const SCIPY = `
import sys, time, numpy as np
from scipy.spatial import cKDTree
series, m, workers = np.fromfile(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
vectors = np.column_stack([series[c * ${TAU}:][:${VECTORS}] for c in range(m)])
def run(**options):
    started = time.perf_counter()
    distances, _ = cKDTree(vectors, **options).query(vectors[::${QUERY_STEP}], ${K}, workers=workers)
    return time.perf_counter() - started, distances.sum()
print(*min(sorted(run(**options) for _ in range(3))[1] for options in ({}, dict(balanced_tree=False, compact_nodes=False))))
`;

export async function benchNeighbours({ compute, folder }: Workspace): Promise<void> {
  printHeader(
    `The ${K} nearest of ${VECTORS / QUERY_STEP} among ${VECTORS} Lorenz vectors, with the build`,
    ...['Work', 'SciPy cKDTree', 'taucurve', 'Ratio', 'Relative difference of the distances'],
  );
  for (const { dimensions, noise } of CASES) {
    const [clean] = generateSystem('lorenz', { length: VECTORS + (dimensions - 1) * TAU }).columns;
    const random = uniformSource(1);
    const size = noise * (deviation(clean) ?? 0);
    const series = clean.map((value) => value + size * gaussian(random));
    const cloud = delayCloud(series, { tau: TAU, dimensions, direction: 'forward' });
    const queries = timeRange(...timeSpan(cloud), QUERY_STEP);
    const ours = await medianRun(3, () =>
      timed(() => nearestNeighbours(compute, cloud, queries, { k: K, theiler: -1 })),
    );
    const file = join(folder, 'series.f64');
    writeFileSync(file, series);
    const args = ['-c', SCIPY, file, `${dimensions}`, `${compute.backend.lanes}`];
    const peer = await runProgram('python3', args).catch(() => null);
    const [seconds, sum] = peer?.stdout.split(' ').map(Number) ?? [];
    const total = ours.value.distances.reduce((all, distance) => all + distance);
    printRow(
      `m = ${dimensions}, ${100 * noise}% noise`,
      peer ? figure(seconds, ' s') : 'not found',
      figure(ours.seconds, ' s'),
      ...(peer
        ? [figure(seconds / ours.seconds, '×'), agreement(Math.abs(total / sum - 1), 1e-9)]
        : ['', '']),
    );
  }
}
