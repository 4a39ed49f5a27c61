// Measures d₂ from a long, clean run of the full state, with no embedding and no choice of region, and prints
// references.json: node scripts/run.js bench/calibration/references.ts [NAME…]

import { deviation } from 'd3-array';
import { runOn } from '../../src/compute/scheduling/computation.ts';
import { pairCounter } from '../../src/neighbours/pairs/counter.ts';
import type { CorrelationSums } from '../../src/neighbours/pairs/types.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { withBackend } from '../../src/pipeline/library.ts';
import { KNOWN_SYSTEMS, type KnownSystem } from './deterministic.ts';
import { trajectory } from './systems/dynamics.ts';

const STATES = 100_000;
/** No whole number, so that the samples do not lock onto a drive. */
const SAMPLES_PER_CYCLE = 2 + Math.PI;
const THEILER = 50;
/** The slope is fitted where C lies between these: from 5,000 pairs up to a hundred times as many. */
const FITTED_SHARES = [1e-6, 1e-4];

function standardisedStates(system: KnownSystem): Float64Array[] {
  const next = trajectory(system, SAMPLES_PER_CYCLE, uniformSource(1));
  const points = Array.from({ length: STATES }, () => system.coordinates(next()));
  return points[0].map((_, axis) => {
    const column = Float64Array.from(points, (point) => point[axis]);
    const size = deviation(column) ?? 1;
    return column.map((value) => value / size);
  });
}

function slope({ eps, curves }: CorrelationSums): number {
  const points = curves[curves.length - 1].c
    .map((share, i) => ({ share, x: Math.log(eps[i]), y: Math.log(share) }))
    .filter(({ share }) => share >= FITTED_SHARES[0] && share <= FITTED_SHARES[1]);
  const centre = points.reduce((sum, { x }) => sum + x, 0) / points.length;
  const moment = (axis: 'x' | 'y'): number =>
    points.reduce((sum, point) => sum + (point.x - centre) * point[axis], 0);
  return moment('y') / moment('x');
}

const names = process.argv.slice(2);
const wanted = KNOWN_SYSTEMS.filter(({ name, known }) => (names.length > 0 ? names.includes(name) : !known));
const found: Record<string, number> = {};
await withBackend({ backend: 'cpu' }, STATES, async (compute) => {
  for (const system of wanted) {
    const columns = standardisedStates(system);
    const counter = pairCounter({ columns, tau: 1, dimensions: columns.length }, { norm: 'max', seed: 1 });
    found[system.name] = Number(slope(await runOn(compute, counter.sums(THEILER, 'full'))).toFixed(2));
  }
});
console.log(JSON.stringify(found, null, 2));
