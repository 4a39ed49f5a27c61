import type { Compute } from '../compute/schedule.ts';
import { countDiagonals, exactSums } from './exact.ts';
import type { PairSetup } from './pair-problem.ts';
import type { CorrelationSums } from './types.ts';

export async function sampledSums(
  compute: Compute,
  { problem, eps }: PairSetup,
  { theiler }: { theiler: number; effort: 'draft' | 'full'; seed: number },
): Promise<CorrelationSums> {
  const { vectors } = problem;
  return exactSums(await countDiagonals(compute, problem, [[theiler + 1, vectors]]), {
    eps,
    vectors,
    theiler,
  });
}
