import type { RecurrenceProblem } from '../../compute/contract.ts';
import type { Computation } from '../../compute/scheduling/computation.ts';
import { isSymmetric } from './matrix.ts';
import type { LineMeasures } from './types.ts';

export interface LineCounts {
  /** [l]: how many diagonal runs of exactly l recurrent cells the whole matrix has. */
  diagonal: Float64Array;
  vertical: { cells: number; lines: number; cellsOnLines: number; longest: number };
}

/** The CPU works on 512 columns at a time, with tables and sorting that pay only over several thousand lines. */
const GRAIN = 8192;

/** `theiler` is the window for diagonal lines, where it is not the problem's own. */
export function* countLines(
  problem: RecurrenceProblem,
  minVertical: number,
  theiler = problem.theiler,
): Computation<LineCounts> {
  const { vectors } = problem;
  const diagonal = new Float64Array(vectors + 1);
  const vertical = { cells: 0, lines: 0, cellsOnLines: 0, longest: 0 };
  // A symmetric matrix needs only its upper diagonals.
  const [firstDiagonal, copies] = isSymmetric(problem) ? [Math.max(0, theiler) + 1, 2] : [1 - vectors, 1];
  if (isSymmetric(problem) && theiler < 0) diagonal[vectors] = 1;

  yield {
    problem: theiler === problem.theiler ? problem : { ...problem, theiler },
    job: {
      stage: 'counting diagonal lines',
      spans: [[Math.min(firstDiagonal, vectors), vectors]],
      grain: GRAIN,
      unit: (first, end) => ({ kind: 'diagonal-lines', first, end }),
      accept(partial) {
        for (let length = 1; length < partial.length; length++) diagonal[length] += copies * partial[length];
      },
    },
  };
  yield {
    problem,
    job: {
      stage: 'counting vertical lines',
      spans: [[0, vectors]],
      grain: GRAIN,
      unit: (first, end) => ({ kind: 'vertical-lines', first, end, shortest: minVertical }),
      accept([cells, lines, cellsOnLines, longest]) {
        vertical.cells += cells;
        vertical.lines += lines;
        vertical.cellsOnLines += cellsOnLines;
        vertical.longest = Math.max(vertical.longest, longest);
      },
    },
  };
  return { diagonal, vertical };
}

/** `hasMainDiagonal`: whether the line of each vector with itself is among the diagonal ones. */
export function lineMeasures(
  { diagonal, vertical }: LineCounts,
  minLine: number,
  hasMainDiagonal: boolean,
): LineMeasures {
  let [cells, lines, cellsOnLines, longestLine] = [0, 0, 0, 0];
  diagonal.forEach((runs, length) => {
    cells += runs * length;
    if (runs > 0 && !(hasMainDiagonal && length === diagonal.length - 1)) longestLine = length;
    if (length < minLine) return;
    lines += runs;
    cellsOnLines += runs * length;
  });
  const addEntropy = (sum: number, runs: number): number =>
    runs > 0 ? sum + (runs / lines) * Math.log(lines / runs) : sum;
  return {
    determinism: ratio(cellsOnLines, cells),
    meanLine: ratio(cellsOnLines, lines),
    longestLine,
    entropy: lines > 0 ? diagonal.subarray(minLine).reduce(addEntropy, 0) : null,
    laminarity: ratio(vertical.cellsOnLines, vertical.cells),
    trappingTime: ratio(vertical.cellsOnLines, vertical.lines),
    longestVertical: vertical.longest,
  };
}

function ratio(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}
