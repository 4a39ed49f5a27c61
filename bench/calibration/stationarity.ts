// How often the checks for stationarity and for hum raise a false alarm, and how often they find what was put in:
// node scripts/run.js bench/calibration/stationarity.ts [--seeds 201] [--tuning] [--moves] [--each]
import { parseArgs } from 'node:util';
import { deviation, mean } from 'd3-array';
import { findHum } from '../../src/series/hum.ts';
import { findChange } from '../../src/series/stationarity.ts';
import { HUM, STATIONARITY } from '../../src/series/thresholds.ts';
import { cachedSeries } from './cache.ts';
import { type Case, calibrationCases } from './cases.ts';
import { withEachMoved } from './moved-thresholds.ts';
import { type RegimeChange, regimeChanges } from './regimes.ts';
import { printShares, type Row } from './shares.ts';

const { values: flags } = parseArgs({
  options: {
    // The thresholds were chosen on seeds below 200, with --tuning, which leaves out the systems set aside.
    seeds: { type: 'string', default: '201' },
    tuning: { type: 'boolean', default: false },
    moves: { type: 'boolean', default: false },
    each: { type: 'boolean', default: false },
  },
});
const cases = flags.seeds
  .split(',')
  .flatMap((seed) => calibrationCases(Number(seed)))
  .filter(({ heldOut }) => !(flags.tuning && heldOut));
const steady = cases.filter(({ process }) => !process?.drifts);
const hosts = cases.filter(({ condition }) => condition === '2% noise');

/** `change` takes a value in standard deviations from the mean, the share of the series gone by, and the time. */
function spoilt(trial: Case, change: (value: number, share: number, t: number) => number): Float64Array {
  const series = trial.series();
  const [centre, size] = [mean(series) ?? 0, deviation(series) ?? 1];
  return series.map((value, t) => change((value - centre) / size, t / series.length, t));
}

function changeRow(
  name: string,
  at: number | null,
  change: (value: number, share: number) => number,
): Row<Case> {
  const counts = (trial: Case): boolean => {
    const found = findChange(spoilt(trial, change));
    return !!found && (at === null || found.at.some((edge) => Math.abs(edge / trial.length - at) < 0.03));
  };
  return { name, cases: hosts, counts };
}

function humRow(name: string, period: number, dt?: number): Row<Case> {
  const counts = (trial: Case): boolean => {
    const hum = (t: number): number => 0.05 * Math.SQRT2 * Math.sin((2 * Math.PI * t) / period);
    const found = findHum(
      spoilt(trial, (value, _, t) => value + hum(t)),
      dt,
    );
    return !!found && Math.abs(found.period / period - 1) < 0.005;
  };
  return {
    name,
    cases: hosts.filter(({ known }) => !known?.isMap && !known?.traits?.includes('coarse')),
    counts,
  };
}

const regimes = flags.seeds
  .split(',')
  .flatMap((seed) => regimeChanges(Number(seed)))
  .filter(({ heldOut }) => !(flags.tuning && heldOut));

function regimeRow(name: string, isLength: (length: number) => boolean): Row<RegimeChange> {
  const counts = ({ id, series, at, length }: RegimeChange): boolean =>
    !!findChange(cachedSeries(id, series))?.at.some((edge) => Math.abs(edge - at) < 0.03 * length);
  return { name, cases: regimes.filter(({ length }) => isLength(length)), counts };
}

const regimeRows = [
  regimeRow(
    'Chaos and a cycle of one size and period, 3,000 points or more: found and placed',
    (n) => n >= 3000,
  ),
  regimeRow('The same, 1,000 points', (n) => n < 3000),
];
const changeRows: Row<Case>[] = [
  { name: 'Stationary, yet warned about', cases: steady, counts: (trial) => !!findChange(trial.series()) },
  changeRow('Level steps by 1 SD: found and placed', 0.4, (value, share) => value + Number(share > 0.4)),
  changeRow(
    'Amplitude grows by half: found and placed',
    0.7,
    (value, share) => value * (share > 0.7 ? 1.5 : 1),
  ),
  changeRow('Level drifts by 2 SD: found', null, (value, share) => value + 2 * share),
];
const humRows: Row<Case>[] = [
  { name: 'No hum, yet warned about', cases, counts: (trial) => !!findHum(trial.series()) },
  { name: 'The same, read as sampled at 1 kHz', cases, counts: (trial) => !!findHum(trial.series(), 0.001) },
  humRow('5% hum on a flow, no time step: found', 250 / 60),
  humRow('The same, with the time step', 250 / 60, 1 / 250),
];

const changes: Row<Case | RegimeChange>[] = [...changeRows, ...regimeRows];
printShares([...changes, ...humRows], flags.each);
if (flags.moves) {
  for (const [thresholds, rows] of [
    [STATIONARITY, changes],
    [HUM, humRows],
  ] as const) {
    const count = (): string => rows.map((row) => row.cases.filter(row.counts).length).join(', ');
    for (const { name, factor, outcome } of await withEachMoved(thresholds, count)) {
      console.log(`${name} × ${factor}: ${outcome}`);
    }
  }
}
