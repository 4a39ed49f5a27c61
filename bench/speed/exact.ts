import type { Norm } from '../../src/compute/contract.ts';
import { referenceResult } from '../../src/compute/reference.ts';
import { runOn } from '../../src/compute/scheduling/computation.ts';
import { pairCounter } from '../../src/neighbours/pairs/counter.ts';
import { exactSums } from '../../src/neighbours/pairs/exact.ts';
import { geometricGrid, pairSetup } from '../../src/neighbours/pairs/pair-problem.ts';
import type { Embedding } from '../../src/neighbours/vectors.ts';
import { generateSystem } from '../../src/systems/index.ts';
import { medianRun, timed } from './measure.ts';
import { findTisean, tiseanSums } from './peers.ts';
import { agreement, figure, printHeader, printRow, type Workspace, writeColumns } from './workspace.ts';

interface Case {
  name: string;
  system: 'lorenz' | 'pendulum';
  length: number;
  columns: number;
  tau: number;
  dimensions: number;
  norm: Norm;
}

const LORENZ = { system: 'lorenz', length: 20_000, columns: 1, tau: 18, dimensions: 7, norm: 'max' } as const;
const CASES: Case[] = [
  { ...LORENZ, name: 'Lorenz, m = 1…7' },
  { ...LORENZ, name: 'Pendulum, m = 1…7', system: 'pendulum', tau: 120 },
  { ...LORENZ, name: 'Lorenz, m = 1…20', length: 10_000, dimensions: 20 },
  { ...LORENZ, name: 'Lorenz, m = 1…7, Euclidean', length: 10_000, norm: 'euclidean' },
  { ...LORENZ, name: 'Lorenz states, 3 columns', length: 10_000, columns: 3, dimensions: 3 },
];
const THEILER = 50;
/** In C. TISEAN prints seven digits of ε and of C. */
const TOLERANCE = 1e-5;

export async function benchExact(workspace: Workspace): Promise<void> {
  const tisean = findTisean('d2');
  const peerName = tisean ? 'TISEAN d2 -N0' : 'the scalar reference, since TISEAN was not found';
  printHeader(
    `Exact sums beside ${peerName}`,
    ...['Work', 'Points', 'Peer, pairs/s', 'Default grid, pairs/s', 'Ratio', "Peer's grid, pairs/s", 'Ratio'],
    'Largest difference in C',
  );
  for (const shape of CASES) {
    const generated = generateSystem(shape.system, { length: shape.length }).columns.slice(0, shape.columns);
    const { file, columns } = writeColumns(workspace, 'exact', generated);
    const embedding = { ...shape, columns };
    // TISEAN has only the maximum norm.
    const useTisean = tisean && shape.norm === 'max';
    const peer = useTisean
      ? await tiseanSums(tisean, file, tiseanFlags(shape))
      : await scalarSums(embedding, shape.norm);
    const count = (eps?: number[]) =>
      medianRun(5, () =>
        timed(() =>
          runOn(
            workspace.compute,
            pairCounter(embedding, { norm: shape.norm, eps, seed: 1 }).sums(THEILER, 'exact'),
          ),
        ),
      );
    const own = await count();
    const given = await count(peer.eps);
    const differences = given.value.curves.flatMap(({ c }, m) =>
      c.map((value, i) => Math.abs(value - peer.c[m][i])),
    );
    const rate = (seconds: number): string => figure(own.value.pairs / seconds / 1e6, ' M');
    printRow(
      ...[
        tisean && !useTisean ? `${shape.name} (peer: scalar reference)` : shape.name,
        String(shape.length),
        rate(peer.seconds),
      ],
      ...[own, given].flatMap(({ seconds }) => [rate(seconds), figure(peer.seconds / seconds, '×')]),
      agreement(Math.max(...differences), TOLERANCE),
    );
  }
}

function tiseanFlags({ columns, dimensions, tau }: Case): string[] {
  const chosen = Array.from({ length: columns }, (_, c) => c + 1);
  return [`-M${columns},${dimensions / columns}`, `-c${chosen}`, `-d${tau}`, `-t${THEILER}`, '-N0'];
}

async function scalarSums(
  embedding: Embedding,
  norm: Norm,
): Promise<{ seconds: number; eps: number[]; c: number[][] }> {
  const { problem, eps } = pairSetup(embedding, norm, geometricGrid(0.04, 40, 100));
  const { vectors } = problem;
  const unit = { kind: 'diagonals', first: THEILER + 1, end: vectors } as const;
  const { seconds, value } = await timed(() => referenceResult(problem, unit));
  return { seconds, eps, c: exactSums(value, { eps, vectors, theiler: THEILER }).curves.map(({ c }) => c) };
}
