import { diagonalPairs, type Problem, type Unit } from '../../src/compute/contract.ts';
import { Engine } from '../../src/compute/cpu/engine.ts';
import { curvatureProblem } from '../../src/embedding/delay/curvature.ts';
import { mutualProblem } from '../../src/embedding/delay/mutual-information.ts';
import { pairSetup } from '../../src/neighbours/pairs/pair-problem.ts';
import { wasmLoader } from '../../src/numerics/wasm.ts';
import { generateSystem } from '../../src/systems/index.ts';
import base64 from './bare/index.ts?wasm';
import { medianRun, timed } from './measure.ts';
import { figure, printHeader, printRow } from './workspace.ts';

const ROUNDS = 20_000;
const DELAYS = { kind: 'delays', first: 10, end: 210 } as const;
const DIAGONALS = { kind: 'diagonals', first: 1000, end: 1200 } as const;

/** Each kernel on one thread, beside a loop of only the operation that bounds it. */
export async function benchLimits(): Promise<void> {
  const bare = wasmLoader<'increments' | 'roots'>(base64)().kernels;
  const increment = await nanoseconds(() => bare.increments(ROUNDS), 1024 * ROUNDS);
  const root = await nanoseconds(() => bare.roots(ROUNDS), 1024 * ROUNDS);
  const [series] = generateSystem('lorenz-noisy', {}).columns;
  const pairs = (norm: 'max' | 'euclidean'): Problem =>
    pairSetup({ columns: [series], tau: 18, dimensions: 7 }, norm).problem;
  const kernels: [string, Problem, Unit, string, number][] = [
    ['Delay vectors, maximum norm, m = 1…7', pairs('max'), DIAGONALS, 'one increment', increment],
    ['General, Euclidean norm, m = 1…7', pairs('euclidean'), DIAGONALS, 'four increments', 4 * increment],
    ['Curvature', curvatureProblem(series), DELAYS, 'a root and half a division', root],
    ['AMI of a rough series', mutualProblem(series, 16), DELAYS, 'half an increment', increment / 2],
  ];
  printHeader(
    'Kernels on one thread, per pair or triple',
    'Kernel',
    'Time',
    'Bound',
    'Its time',
    'Share of the limit',
  );
  const engine = new Engine();
  for (const [name, problem, unit, bound, least] of kernels) {
    const loaded = engine.load(problem);
    const items =
      problem.kind === 'pairs'
        ? diagonalPairs(problem.vectors, DIAGONALS.first, DIAGONALS.end)
        : (DELAYS.end - DELAYS.first) * series.length;
    const time = await nanoseconds(() => loaded.run(unit), items);
    loaded.release();
    printRow(name, figure(time, ' ns'), bound, figure(least, ' ns'), `${Math.round((100 * least) / time)}%`);
  }
}

async function nanoseconds(work: () => unknown, items: number): Promise<number> {
  return ((await medianRun(15, () => timed(work))).seconds * 1e9) / items;
}
