// Runs the default analysis on series of known dimension and on series that have none, and prints the tables on d₂ in
// docs/calibration.md: npm run calibrate -- [--seeds 201,202] [--only NAME] [--longest N] [--tuning] [--each]
// [--systems] [--thresholds]. With --keep FOLDER the sums are stored, and a later run only fits them again.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Compute } from '../../src/compute/scheduling/schedule.ts';
import { refitDimension } from '../../src/measures/correlation-dimension/refit.ts';
import type { DimensionResult } from '../../src/measures/correlation-dimension/types.ts';
import { runTask } from '../../src/pipeline/analyze.ts';
import { withBackend } from '../../src/pipeline/library.ts';
import { settingsFrom } from '../../src/pipeline/options.ts';
import { type Case, calibrationCases } from './cases.ts';
import { thresholdTable } from './dimension-thresholds.ts';
import { describeOutcome, type Outcome, summaryTables, systemTables } from './tables.ts';

const { values: flags } = parseArgs({
  options: {
    // The thresholds were chosen on seeds below 200.
    seeds: { type: 'string', default: '201' },
    only: { type: 'string', default: '' },
    longest: { type: 'string', default: 'Infinity' },
    tuning: { type: 'boolean', default: false },
    each: { type: 'boolean', default: false },
    systems: { type: 'boolean', default: false },
    thresholds: { type: 'boolean', default: false },
    keep: { type: 'string' },
  },
});
const cases = flags.seeds
  .split(',')
  .flatMap((seed) => calibrationCases(Number(seed)))
  .filter(
    ({ id, length, heldOut }) =>
      id.includes(flags.only) && length <= Number(flags.longest) && !(flags.tuning && heldOut),
  );

async function dimensionOf(compute: Compute, trial: Case): Promise<DimensionResult> {
  const path = flags.keep && join(flags.keep, `${trial.id.replaceAll('/', '_')}.json`);
  if (path && existsSync(path)) {
    const kept: DimensionResult = JSON.parse(readFileSync(path, 'utf8'));
    return refitDimension(kept, kept.sums, {});
  }
  const { dimension } = await runTask(compute, {
    command: 'dimension',
    columns: [trial.series()],
    settings: settingsFrom({}),
  });
  if (path) writeFileSync(path, JSON.stringify(dimension));
  return dimension as DimensionResult;
}

if (flags.keep) mkdirSync(flags.keep, { recursive: true });
await withBackend({ backend: 'cpu' }, Math.max(...cases.map(({ length }) => length)), async (compute) => {
  const outcomes: Outcome[] = [];
  for (const trial of cases) {
    const outcome = { ...trial, dimension: await dimensionOf(compute, trial) };
    outcomes.push(outcome);
    if (flags.each) console.error(describeOutcome(outcome));
    else if (process.stderr.isTTY) process.stderr.write(`${outcomes.length} of ${cases.length}\r`);
  }
  console.log(summaryTables(outcomes));
  if (flags.systems) console.log(`\n${systemTables(outcomes)}`);
  if (flags.thresholds)
    console.log(
      `\n${await thresholdTable(
        compute,
        outcomes.filter(({ heldOut }) => !heldOut),
      )}`,
    );
});
