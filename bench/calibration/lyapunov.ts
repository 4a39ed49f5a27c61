// The Lyapunov exponent on the calibration suite, as a table for docs/calibration.md:
// node scripts/run.js bench/calibration/lyapunov.ts [--seed 201] [--only PATTERN] [--log FILE]
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { deviation } from 'd3-array';
import { analyzeLyapunov } from '../../src/index.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { type Case, calibrationCases } from './cases.ts';
import exponents from './exponents.json' with { type: 'json' };
import { exponentTable, type Outcome } from './lyapunov-tables.ts';
import { gaussian } from './stochastic.ts';

const LENGTH = 20_000;
const NOISE = 0.02;
const STOCHASTIC_LENGTHS = [1000, 10_000];

const { values: flags } = parseArgs({
  options: {
    // The thresholds were chosen on other series of the systems that are not set aside.
    seed: { type: 'string', default: '201' },
    only: { type: 'string', default: '' },
    // Keeps each outcome as a line of JSON, so that a run can be resumed.
    log: { type: 'string' },
  },
});

function withNoise(trial: Case): Case {
  function series(): Float64Array {
    const clean = trial.series();
    const size = NOISE * (deviation(clean) ?? 0);
    const random = uniformSource(Number(flags.seed));
    return clean.map((value) => value + size * gaussian(random));
  }
  return { ...trial, id: trial.id.replace('clean', '2% noise'), condition: '2% noise', series };
}

function groupOf({ known, process }: Case): Outcome['group'] {
  if (!known) return process?.linear ? 'linear noise' : 'other random processes';
  if (known.regime !== 'chaos') return 'cycles and tori';
  return known.isMap ? 'chaotic maps' : 'chaotic flows';
}

async function outcomeOf(trial: Case): Promise<Outcome> {
  const { id, condition, heldOut, system, dt } = trial;
  const result = await analyzeLyapunov(trial.series(), { backend: 'cpu', threads: 1 });
  const { verdict, exponent, interval, fit } = result.lyapunov;
  const truth = dt * ((exponents as Record<string, number>)[system] ?? 0);
  return {
    id,
    group: groupOf(trial),
    condition,
    heldOut,
    truth,
    verdict,
    exponent,
    interval,
    slope: fit?.slope ?? null,
  };
}

const cases = calibrationCases(Number(flags.seed))
  .filter(({ known, length }) => (known ? length === LENGTH : STOCHASTIC_LENGTHS.includes(length)))
  .flatMap((trial) => (trial.known ? [trial, withNoise(trial)] : [trial]))
  .filter((trial) =>
    new RegExp(flags.only).test(`${trial.heldOut ? 'set aside' : 'tuning'} ${groupOf(trial)} ${trial.id}`),
  );
const lines = flags.log && existsSync(flags.log) ? readFileSync(flags.log, 'utf8').split('\n') : [];
const logged: Outcome[] = lines.filter(Boolean).map((line) => JSON.parse(line));

const outcomes: Outcome[] = [];
for (const trial of cases) {
  const earlier = logged.find(({ id }) => id === trial.id);
  outcomes.push(earlier ?? (await outcomeOf(trial)));
  if (flags.log && !earlier) appendFileSync(flags.log, `${JSON.stringify(outcomes.at(-1))}\n`);
}
console.log(exponentTable(outcomes));
