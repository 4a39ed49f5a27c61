import { median } from 'd3-array';
import type { LyapunovResult } from '../../src/measures/lyapunov/types.ts';

const GROUPS = [
  'chaotic flows',
  'chaotic maps',
  'cycles and tori',
  'linear noise',
  'other random processes',
] as const;

export interface Outcome extends Pick<LyapunovResult, 'verdict' | 'exponent' | 'interval'> {
  id: string;
  group: (typeof GROUPS)[number];
  condition: string;
  heldOut: boolean;
  /** The exponent of the equations, per sample; 0 without chaos. */
  truth: number;
  /** Of the divergence curve, over the automatic range. */
  slope: number | null;
}

export function exponentTable(outcomes: Outcome[]): string {
  const verdicts = ['positive', 'zero'];
  return table(
    outcomes,
    [...verdicts, 'Median error', 'Interval holds', 'Median error of the slope'],
    (rows) => [
      ...verdicts.map((name) => rows.filter(({ verdict }) => verdict === name).length),
      ...accuracy(rows),
    ],
  );
}

/** A chaotic series that gets no exponent counts as an error larger than any other. */
function accuracy(rows: Outcome[]): string[] {
  if (rows[0].truth === 0) return ['', '', ''];
  const error = (value: (row: Outcome) => number | null): string => {
    const errors = rows.map((row) =>
      Math.min(Number.MAX_VALUE, Math.abs((value(row) ?? Infinity) / row.truth - 1)),
    );
    return `${(100 * (median(errors) ?? 0)).toFixed(1)}%`;
  };
  const holds = rows.flatMap(({ interval, truth }) =>
    interval ? [interval[0] <= truth && truth <= interval[1]] : [],
  );
  return [
    error(({ exponent }) => exponent),
    `${holds.filter(Boolean).length} of ${holds.length}`,
    error(({ slope }) => slope),
  ];
}

function table(
  outcomes: Outcome[],
  headings: readonly string[],
  cells: (rows: Outcome[]) => (string | number)[],
): string {
  const header = ['Series', 'Systems', 'Count', ...headings];
  const lines: (string | number)[][] = [header, header.map(() => '---')];
  for (const group of GROUPS) {
    for (const condition of ['clean', '2% noise']) {
      for (const heldOut of [false, true]) {
        const rows = outcomes.filter(
          (row) => row.group === group && row.condition === condition && row.heldOut === heldOut,
        );
        const name = condition === 'clean' ? group : `${group}, ${condition}`;
        if (rows.length > 0)
          lines.push([name, heldOut ? 'set aside' : 'tuning', rows.length, ...cells(rows)]);
      }
    }
  }
  return lines.map((line) => `| ${line.join(' | ')} |`).join('\n');
}
