// How often the surrogate tests reject what is true, and what is false, with τ and m chosen as the product does:
// node scripts/run.js bench/calibration/surrogates.ts [--seed 201] [--repeats 10] [--tuning] [--only TEXT] [--each]
import { parseArgs } from 'node:util';
import type { SurrogatesResult } from '../../src/measures/surrogates/types.ts';
import { hash32, uniformSource } from '../../src/numerics/random.ts';
import { runTask } from '../../src/pipeline/analyze.ts';
import { withBackend } from '../../src/pipeline/library.ts';
import { settingsFrom } from '../../src/pipeline/options.ts';
import { characterise } from '../../src/series/statistics.ts';
import { calibrationCases } from './cases.ts';
import { KNOWN_SYSTEMS } from './deterministic.ts';
import { printShares, type Row } from './shares.ts';
import { gaussian, STOCHASTIC_PROCESSES } from './stochastic.ts';

interface Trial {
  id: string;
  heldOut: boolean;
  series(): Float64Array;
}

const { values: flags } = parseArgs({
  options: {
    // The tests were designed on seeds below 200, with --tuning, which leaves out the systems set aside.
    seed: { type: 'string', default: '201' },
    repeats: { type: 'string', default: '10' },
    tuning: { type: 'boolean', default: false },
    only: { type: 'string', default: '' },
    each: { type: 'boolean', default: false },
  },
});
const seed = Number(flags.seed);
const suite = calibrationCases(seed);

function repeated<Kind extends { name: string; heldOut: boolean }>(
  kinds: Kind[],
  lengths: number[],
  generate: (kind: Kind, length: number, random: () => number) => Float64Array,
): Trial[] {
  return kinds.flatMap((kind, k) =>
    Array.from({ length: Number(flags.repeats) }, (_, i) => {
      const length = lengths[i % lengths.length];
      const series = (): Float64Array => generate(kind, length, uniformSource(hash32(seed) + 1000 * k + i));
      return { id: `${kind.name} ${length} ${i}`, heldOut: kind.heldOut, series };
    }),
  );
}

const noises = (linear: string): Trial[] =>
  repeated(
    STOCHASTIC_PROCESSES.filter((kind) => kind.linear === linear && !kind.drifts),
    [500, 1009, 2003],
    (kind, length, random) => kind.generate(length, random),
  );
const noisyCycles = repeated(
  KNOWN_SYSTEMS.filter(({ regime, isMap }) => regime === 'cycle' && !isMap),
  [3000],
  (kind, length, random) => {
    const clean = kind.generate(length, 25 + 25 * random(), random);
    const size = 0.3 * random() ** 2 * characterise(clean).standardDeviation;
    return clean.map((value) => value + size * gaussian(random));
  },
);
const chaos = (isMap: boolean): Trial[] =>
  suite.filter(
    ({ known, condition }) =>
      known?.regime === 'chaos' && !!known.isMap === isMap && condition === '2% noise',
  );

const linearRejected = ({ linear }: SurrogatesResult): boolean | undefined => linear?.rejected;
const cycleRejected = ({ cycle }: SurrogatesResult): boolean | undefined => cycle?.rejected;
const QUESTIONS: [string, Trial[], (section: SurrogatesResult) => boolean | undefined][] = [
  ['Linear Gaussian noise: linear noise rejected', noises('gaussian'), linearRejected],
  ['The same through a monotone function', noises('monotone'), linearRejected],
  ['Chaotic flows, 2% noise: linear noise rejected', chaos(false), (section) => !!linearRejected(section)],
  ['Chaotic maps, 2% noise: linear noise rejected', chaos(true), (section) => !!linearRejected(section)],
  ['Cycles with up to 30% noise: noisy cycle rejected', noisyCycles, cycleRejected],
  ['Chaotic flows with regular cycles, 2% noise: noisy cycle rejected', chaos(false), cycleRejected],
];

const sections = new Map<string, SurrogatesResult>();
const rows: Row<Trial>[] = [];
await withBackend({ backend: 'cpu' }, 12_000, async (compute) => {
  for (const [name, all, answer] of QUESTIONS.filter(([name]) => name.includes(flags.only))) {
    const trials = all.filter(({ heldOut }) => !(flags.tuning && heldOut));
    for (const { id, series } of trials.filter(({ id }) => !sections.has(id))) {
      const settings = settingsFrom({ surrogateCount: 39, seed: seed + sections.size });
      const result = await runTask(compute, { command: 'surrogates', columns: [series()], settings });
      sections.set(id, result.surrogates);
    }
    // A series that could not be tested counts neither way.
    const cases = trials.filter(({ id }) => answer(sections.get(id)) !== undefined);
    rows.push({ name, cases, counts: ({ id }) => !!answer(sections.get(id)) });
  }
});
printShares(rows, flags.each);
