import type { PairProblem, SlabUnit } from '../../src/compute/contract.ts';
import { pairSetup } from '../../src/neighbours/pairs/pair-problem.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { wave } from './plain.ts';

const coarse = (value: number) => Math.round(value * 256) / 256;

/** Values on multiples of 2⁻⁸, where f32 is exact: counts must then equal the reference's, ties included. */
export function coarseProblem(shape): PairProblem {
  const { vectors, columns = 1, tau = 5, dimensions = 7, norm = 'max', eps, noise = 0.5, seed = 1 } = shape;
  const length = vectors + Math.floor((dimensions - 1) / columns) * tau;
  const data = Array.from({ length: columns }, (_, c) => wave(length, { seed: seed + c, noise }));
  const { problem } = pairSetup({ columns: data, tau, dimensions }, norm, eps);
  const tied = (threshold: number, i: number) => (eps && i % 2 ? coarse(threshold) || threshold : threshold);
  return {
    ...problem,
    columns: problem.columns.map((column) => column.map(coarse)),
    thresholds: problem.thresholds.map(tied).sort(),
  };
}

/** Slabs of up to `size` vectors, a quarter of them empty, with random limits unless they are given. */
export function randomSlabs(problem: PairProblem, { count, size, seed = 1, ...given }): SlabUnit {
  const random = uniformSource(seed);
  const below = (end: number) => Math.floor(random() * end);
  let length = 0;
  const slabEnds = Uint32Array.from({ length: count }, () => {
    length += below(4) > 0 ? 1 + below(size) : 0;
    return length;
  });
  const dimensions = given.dimensions ?? 1 + below(problem.components.length);
  return {
    kind: 'slabs',
    order: Uint32Array.from({ length }, () => below(problem.vectors)),
    slabEnds,
    theiler: 3,
    lowest: dimensions > 1 && below(4) > 0 ? 2 : 1,
    dimensions,
    scales: problem.thresholds.length - below(Math.min(problem.thresholds.length, 80)),
    ...given,
  };
}

/** Loads a problem for tests that choose its units themselves. */
export async function withSession<T>({ backend }, problem, use: (session) => Promise<T>): Promise<T> {
  const session = await backend.load(problem);
  return use(session).finally(() => session.close());
}
