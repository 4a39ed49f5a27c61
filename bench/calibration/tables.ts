import { refitDimension } from '../../src/measures/correlation-dimension/refit.ts';
import type { DimensionResult } from '../../src/measures/correlation-dimension/types.ts';
import { quantile } from '../../src/series/subsample.ts';
import type { Case } from './cases.ts';

export interface Outcome extends Case {
  dimension: DimensionResult;
}

type Row = [label: string, outcomes: Outcome[]];

const ACCURACY = [
  'Series',
  'Median error',
  '90th percentile',
  'Interval holds',
  'Median half-width',
  'Withheld',
];

export function holds({ truth, dimension: { interval } }: Outcome): boolean {
  return truth !== null && !!interval && interval[0] <= truth && truth <= interval[1];
}

/** A noisy cycle may be given an interval that holds 1. */
export function isFalse(outcome: Outcome): boolean {
  const { process, dimension } = outcome;
  return !!process && dimension.d2 !== null && !(process.cycle && holds({ ...outcome, truth: 1 }));
}

export function summaryTables(outcomes: Outcome[]): string {
  const known = outcomes.filter(({ truth }) => truth !== null);
  const clean = known.filter(({ condition }) => condition === 'clean');
  const stochastic = outcomes.filter(({ truth }) => truth === null);
  const marked = (label: string, { heldOut }: Outcome): string => (heldOut ? `${label} †` : label);
  const byPart = (rows: Row[]): Row[] =>
    rows.flatMap(([label, group]) => groups(group, (one) => marked(label, one)));
  const traits = ['spiking', 'coarse', 'two-time-scale'] as const;
  const accuracyRows: Row[] = [
    ...byPart(groups(known, ({ condition }) => condition)),
    ...groups(clean, ({ length }) => `clean, ${length.toLocaleString('en')} points`),
    ...traits.map(
      (trait): Row => [`clean, ${trait}`, clean.filter((one) => one.known?.traits?.includes(trait))],
    ),
  ];
  const noisy = known.filter(({ condition }) => condition.endsWith('noise'));
  return [
    table(['Condition', ...ACCURACY], accuracyRows, accuracy),
    table(
      ['Noise', 'Median shift', 'Uncorrected'],
      byPart(groups(noisy, ({ condition }) => condition)),
      (group) => shifts(group, clean),
    ),
    table(
      ['Process', 'Series', 'False dimensions', 'Verdicts'],
      byPart(groups(stochastic, ({ process }) => (process?.linear ? 'linear noise' : 'other'))),
      refusals,
    ),
  ].join('\n\n');
}

export function systemTables(outcomes: Outcome[]): string {
  const name = ({ system, heldOut }: Outcome): string => (heldOut ? `${system} †` : system);
  const clean = outcomes.filter(({ truth, condition }) => truth !== null && condition === 'clean');
  return [
    table(
      ['System, clean', 'Reference d₂', 'Source', 'Median d₂', ...ACCURACY],
      groups(clean, name),
      (group) => [
        group[0].truth?.toFixed(2) ?? '',
        group[0].known?.source ?? '',
        rank(
          group.flatMap(({ dimension }) => dimension.d2 ?? []),
          0.5,
        )?.toFixed(2) ?? '–',
        ...accuracy(group),
      ],
    ),
    table(
      ['Process', 'Series', 'False dimensions', 'Verdicts'],
      groups(
        outcomes.filter(({ truth }) => truth === null),
        name,
      ),
      refusals,
    ),
  ].join('\n\n');
}

export function describeOutcome({ id, truth, dimension: { d2, interval, verdict, tau } }: Outcome): string {
  const answer =
    d2 === null ? verdict : `${d2.toFixed(3)} (${interval?.map((end) => end.toFixed(3)).join('…')})`;
  return `${id}, τ = ${tau}: ${answer}; true ${truth?.toFixed(3) ?? 'none'}`;
}

function accuracy(outcomes: Outcome[]): string[] {
  const answers = outcomes.flatMap(({ truth, dimension: { d2, interval } }) =>
    truth !== null && d2 !== null && interval ? [{ truth, d2, width: interval[1] - interval[0] }] : [],
  );
  const errors = answers.map(({ truth, d2 }) => Math.abs(d2 / truth - 1));
  return [
    String(outcomes.length),
    percent(rank(errors, 0.5), 1),
    percent(rank(errors, 0.9), 1),
    percent(answers.length > 0 ? outcomes.filter(holds).length / answers.length : null, 0),
    percent(
      rank(
        answers.map(({ truth, width }) => width / 2 / truth),
        0.5,
      ),
      1,
    ),
    percent(1 - answers.length / outcomes.length, 0),
  ];
}

/** Against the d₂ of the same series without the noise: as reported, and with no correction. */
function shifts(noisy: Outcome[], clean: Outcome[]): string[] {
  return [false, true].map((uncorrected) => {
    const sizes = noisy.flatMap(({ id, condition, dimension }) => {
      const before = clean.find((other) => other.id === id.replace(condition, 'clean'))?.dimension.d2;
      const { d2 } = refitDimension(dimension, dimension.sums, { uncorrected });
      return before && d2 ? [Math.abs(d2 / before - 1)] : [];
    });
    return percent(rank(sizes, 0.5), 1);
  });
}

function refusals(outcomes: Outcome[]): string[] {
  const verdicts = groups(outcomes, ({ dimension }) => dimension.verdict).sort(
    (a, b) => b[1].length - a[1].length,
  );
  return [
    String(outcomes.length),
    String(outcomes.filter(isFalse).length),
    verdicts.map(([verdict, group]) => `${group.length} ${verdict}`).join(', '),
  ];
}

function groups(outcomes: Outcome[], label: (outcome: Outcome) => string): Row[] {
  return [...new Set(outcomes.map(label))].map((key) => [key, outcomes.filter((one) => label(one) === key)]);
}

function table(header: string[], rows: Row[], cells: (outcomes: Outcome[]) => string[]): string {
  return markdown(
    header,
    rows.filter(([, group]) => group.length > 0).map(([label, group]) => [label, ...cells(group)]),
  );
}

export function markdown(header: string[], rows: string[][]): string {
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function rank(values: number[], share: number): number | null {
  return values.length > 0 ? quantile(Float64Array.from(values).sort(), share) : null;
}

function percent(share: number | null, digits: number): string {
  return share === null ? '–' : `${(100 * share).toFixed(digits)}%`;
}
