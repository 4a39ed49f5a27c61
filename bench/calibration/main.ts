// Runs `analyze`, with no options, on series of known dimension and on series that have none, and prints
// the tables of docs/calibration.md: npm run calibrate -- [--seeds 201,202] [--only NAME] [--each]
import { parseArgs } from 'node:util';
import { analyzeOn } from '../../src/pipeline/analyze.ts';
import { withBackend } from '../../src/pipeline/library.ts';
import { settingsFrom } from '../../src/pipeline/options.ts';
import { calibrationCases } from './cases.ts';
import { describeOutcome, type Outcome, tables } from './tables.ts';

const { values: flags } = parseArgs({
  options: {
    // The thresholds were chosen on seeds below 200.
    seeds: { type: 'string', default: '201,202' },
    only: { type: 'string', default: '' },
    each: { type: 'boolean', default: false },
  },
});
const cases = flags.seeds
  .split(',')
  .flatMap((seed) => calibrationCases(Number(seed)))
  .filter(({ system }) => system.includes(flags.only));

const outcomes: Outcome[] = [];
await withBackend({ backend: 'cpu' }, Math.max(...cases.map(({ length }) => length)), async (compute) => {
  for (const trial of cases) {
    const { dimension } = await analyzeOn(compute, trial.series(), settingsFrom({}));
    const outcome = { ...trial, dimension };
    outcomes.push(outcome);
    if (flags.each) console.error(describeOutcome(outcome));
    else if (process.stderr.isTTY) process.stderr.write(`${outcomes.length} of ${cases.length}\r`);
  }
});
console.log(tables(outcomes));
