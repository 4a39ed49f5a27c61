// Judges the automatic τ and m on the calibration suite, and prints their tables of docs/calibration.md:
// node scripts/run.js bench/calibration/delay.ts [--seed 201] [--moved] [--each]
import { parseArgs } from 'node:util';
import { group, mean, quantile } from 'd3-array';
import { cpuBackend } from '../../src/compute/cpu/backend.ts';
import { chooseEmbedding } from '../../src/embedding/choose-embedding.ts';
import { selectDelay } from '../../src/embedding/delay/select-delay.ts';
import type { DelayResult } from '../../src/embedding/delay/types.ts';
import { THRESHOLDS } from '../../src/embedding/thresholds.ts';
import { characterise } from '../../src/series/statistics.ts';
import { SERIES_THRESHOLDS } from '../../src/series/thresholds.ts';
import { cachedSeries } from './cache.ts';
import { type Case, calibrationCases } from './cases.ts';
import { delayYardstick } from './delay-yardstick.ts';
import { withEachMoved } from './moved-thresholds.ts';

const GOOD_RATIO = 1.25;

interface Outcome {
  trial: Case;
  delay: DelayResult;
  dimension: number | null;
  /** The yardstick's error at a delay over its least; infinite for no delay. */
  ratioAt(tau: number | null): number;
}

const { values: flags } = parseArgs({
  options: {
    // The thresholds were chosen on seed 1.
    seed: { type: 'string', default: '201' },
    moved: { type: 'boolean', default: false },
    each: { type: 'boolean', default: false },
  },
});
const compute = { backend: cpuBackend(1) };

async function judge(trial: Case): Promise<Outcome> {
  const series = trial.series();
  const statistics = characterise(series);
  const { delay } = await selectDelay(compute, series, statistics, { raw: false, seed: 1 });
  const { dimension } = await chooseEmbedding(compute, series, statistics, delay, { seed: 1 });
  const { error, grid } = delayYardstick(series);
  const stored = (tau: number): number =>
    cachedSeries(`forecast error ${trial.id} ${tau}`, () => Float64Array.of(error(tau)))[0];
  const least = Math.min(...grid.map(stored));
  const ratioAt = (tau: number | null): number => (tau === null ? Infinity : stored(tau) / least);
  if (flags.each) {
    console.error(
      `${trial.id}: τ ${delay.tau} (${delay.method}), ${ratioAt(delay.tau).toFixed(2)} times ${least.toFixed(3)}, m ${dimension}`,
    );
  }
  return { trial, delay, dimension, ratioAt };
}

async function judgeAll(cases: Case[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const trial of cases) outcomes.push(await judge(trial));
  return outcomes;
}

const isGood = ({ delay, ratioAt }: Outcome): boolean => ratioAt(delay.tau) <= GOOD_RATIO;
const percent = (flags: boolean[]): string =>
  flags.length ? `${Math.round(100 * (mean(flags, Number) ?? 0))}%` : '–';
const table = (rows: (string | number)[][]): string =>
  rows
    .toSpliced(
      1,
      0,
      rows[0].map(() => '---'),
    )
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');

function kindOf({ known, condition }: Case): string {
  if (!known) return 'Random';
  return condition !== 'clean'
    ? 'Deterministic, 2% or 5% noise'
    : known.regime === 'chaos'
      ? 'Clean chaos'
      : 'Clean cycles and tori';
}

function summary(name: string, outcomes: Outcome[]): (string | number)[] {
  const ratios = outcomes.map(({ delay, ratioAt }) => ratioAt(delay.tau)).filter(Number.isFinite);
  const known = outcomes.filter(({ trial }) => trial.known);
  return [
    name,
    outcomes.length,
    outcomes.filter(({ delay }) => delay.tau === null).length,
    percent(outcomes.map(isGood)),
    [0.5, 0.9].map((level) => quantile(ratios, level)?.toFixed(2)).join(', '),
    percent(outcomes.map(({ delay, ratioAt }) => ratioAt(delay.ami.firstMinimum) <= GOOD_RATIO)),
    percent(known.map(({ trial, dimension }) => (dimension ?? 0) >= (trial.truth ?? 0))),
  ];
}

async function accuracyTable(cases: Case[]): Promise<string> {
  const outcomes = await judgeAll(cases);
  const rows = [false, true].flatMap((heldOut) => {
    const part = outcomes.filter(({ trial }) => trial.heldOut === heldOut);
    const kinds = [...group(part, ({ trial }) => kindOf(trial))].sort(([a], [b]) => a.localeCompare(b));
    return [
      summary(heldOut ? '**Set aside**' : '**Tuned on**', part),
      ...kinds.map(([kind, own]) => summary(kind, own)),
    ];
  });
  const head = [
    'Series',
    'Count',
    'No τ',
    `τ within ${GOOD_RATIO}`,
    'Median, 90th percentile',
    'AMI’s first minimum within it',
    'm ≥ d₂',
  ];
  return table([head, ...rows]);
}

async function movedTable(cases: Case[]): Promise<string> {
  const before = await judgeAll(cases);
  const compare = async (): Promise<number[]> => {
    const after = await judgeAll(cases);
    return [
      after.filter(({ delay }, i) => delay.tau !== before[i].delay.tau).length,
      after.filter(({ dimension }, i) => dimension !== before[i].dimension).length,
      after.filter(isGood).length,
    ];
  };
  const moves = [
    ...(await withEachMoved(THRESHOLDS, compare)),
    ...(await withEachMoved(SERIES_THRESHOLDS, compare)),
  ];
  const rows = [...group(moves, ({ name }) => name)].map(([name, both]) => [
    `\`${name}\``,
    ...[0, 1, 2].map((column) => both.map(({ outcome }) => outcome[column]).join(', ')),
  ]);
  const good = `τ within ${GOOD_RATIO} (unmoved: ${before.filter(isGood).length} of ${cases.length})`;
  return table([['Threshold, −20% and +20%', 'τ changed', 'm changed', good], ...rows]);
}

const suite = calibrationCases(Number(flags.seed)).filter(({ known, length, condition }) =>
  known ? length === 5000 || length === 20_000 || /^[25]% noise/.test(condition) : length === 3000,
);
// Each move repeats the run, so it takes every fifth series, which goes through the conditions in turn.
const fewer = suite.filter(({ heldOut }) => !heldOut).filter((_, i) => i % 5 === 0);
console.log(await (flags.moved ? movedTable(fewer) : accuracyTable(suite)));
await compute.backend.close();
