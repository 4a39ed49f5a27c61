// What a program written against taucurve can rely on, as plain data: exports, flags, fields and headings.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startProcess } from '../support/cli.ts';

const LORENZ = 'reference/lorenz-3k.dat';
const COMMANDS =
  'analyze delay dimension curvature embed generate paper batch merge serve doctor lyapunov forecast surrogates recurrence entropy denoise'.split(
    ' ',
  );
/** Run in test/fixtures. Between them, they give every field a value. */
const JSON_RUNS = {
  analyze: `analyze ${LORENZ} --dt 0.01 --every 2 --missing refuse`,
  delay: 'delay --system lorenz --length 3000 --noise 0.02',
  dimension: `dimension ${LORENZ} --columns 1,2,3 --region=-0.5,1.5 --refine`,
  statistics: `curvature ${LORENZ} --max-tau 20`,
  points: `curvature ${LORENZ} --tau 18`,
  heatMap: `curvature ${LORENZ} --tau 18 --heat-map --grid 4`,
  shard: `dimension ${LORENZ} --tau 18 --max-dim 3 --shard 1/2`,
  all: `analyze ${LORENZ} --dt 0.01 --all --lowpass 20`,
  windows: `entropy ${LORENZ} --dt 0.01 --window 1500`,
  denoise: 'denoise --system lorenz --length 2000 --noise 0.02',
  batch: `batch ${LORENZ} --dt 0.01 --out`,
  states: `recurrence ${LORENZ} --columns 1,2,3 --length 800 --standardize`,
  cross: `recurrence ${LORENZ} --columns 1,2 --length 800 --cross --tau 18 --dim 3`,
  windowsOfAll: 'analyze stored/coarse.txt --dt 0.08 --all --window 1500 --surrogate-count 19',
  kantz: 'lyapunov stored/coarse.txt --dt 0.08 --lyapunov-method kantz --fit-range 2,12',
  cycles: `surrogates ${LORENZ} --column 3 --surrogate-method cycle --surrogate-count 19`,
  prepared: 'entropy stored/coarse.txt --dt 0.08 --detrend --highpass 0.1 --lowpass 4 --notch 5 --denoise',
  units: 'entropy instruments/r16.hea',
};
/** These print CSV. */
const TABLE_RUNS = {
  statistics: JSON_RUNS.statistics,
  points: JSON_RUNS.points,
  heatMap: JSON_RUNS.heatMap,
  windows: JSON_RUNS.windows,
  recurrenceWindows: 'recurrence stored/coarse.txt --dt 0.08 --window 1500 --tau 2 --dim 3',
};

/** "path: type" for every value that is not null. The items of an array share one path. */
export function fieldsOf(value, path = ''): string[] {
  if (value === null) return [];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  if (ArrayBuffer.isView(value)) return [`${path}: ${value.constructor.name}`];
  const inner = Array.isArray(value)
    ? value.flatMap((item) => fieldsOf(item, `${path}[]`))
    : Object.entries(value).flatMap(([key, item]) => fieldsOf(item, path ? `${path}.${key}` : key));
  return [...new Set(inner)];
}

/** The surface of the build in `dist`. A batch writes to the folder `scratch`. */
export async function surfaceOf(dist: string, scratch: string) {
  const cwd = join(import.meta.dirname, '..', 'fixtures');
  async function output(args: string[]) {
    const command = [join(dist, 'node', 'cli.js'), ...args];
    const { code, stdout, stderr } = await startProcess(process.execPath, command, { cwd }).finished;
    if (code !== 0) throw new Error(`taucurve ${args.join(' ')} failed: ${stderr}`);
    return stdout;
  }
  const library = await import(join(dist, 'node', 'index.js'));
  const surface = { exports: Object.keys(library) };
  const parts = [
    ...COMMANDS.map((command) => async () => {
      const flags = (await output([command, '--help'])).matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm);
      surface[`flags of ${command}`] = [...flags].map(([, flag, value]) => (value ? `${flag} VALUE` : flag));
    }),
    ...['d2', 'mutual'].map((program) => async () => {
      const flags = (await output(['tisean', program, '-h'])).matchAll(/(?:^ {2}|, )(-\S+)( [A-Z[])?/gm);
      surface[`flags of tisean ${program}`] = [...flags].map(([, flag, value]) =>
        value ? `${flag} VALUE` : flag,
      );
    }),
    ...Object.entries(JSON_RUNS).map(([name, line]) => async () => {
      const args = [...line.split(' '), ...(name === 'batch' ? [scratch] : []), '--backend', 'cpu', '--json'];
      surface[`fields of ${name}`] = fieldsOf(JSON.parse(await output(args)));
    }),
    ...Object.entries(TABLE_RUNS).map(([name, line]) => async () => {
      surface[`headings of ${name}`] = headingsOf(await output([...line.split(' '), '--backend', 'cpu']));
    }),
  ];
  // Two at a time, since most of a short run is spent in starting Node.
  const queue = parts.values();
  const work = async () => {
    for (const part of queue) await part();
  };
  await Promise.all([work(), work()]);
  for (const [call, value] of Object.entries(await returnedBy(library, cwd))) {
    surface[`fields of ${call}`] = fieldsOf(value);
  }
  return surface;
}

/** With their places, since a program may read a table by position. */
export function headingsOf(csv: string): string[] {
  const [header] = csv.trimStart().split(/\r?\n/);
  return header.split(',').map((heading, i) => `${i + 1}: ${heading}`);
}

async function returnedBy(library, fixtures: string) {
  const read = (name: string) => readFileSync(join(fixtures, name));
  const [series] = (await library.readSeries(read('stored/coarse.txt'))).columns;
  const progress = [];
  const options = { backend: 'cpu', dt: 0.08, onProgress: (report) => progress.push(report) };
  const given = { ...options, tau: 2, dim: 3 };
  const curvature = await library.analyzeCurvature(series, options);
  const denoised = await library.denoise(series, options);
  const refusal = await library.analyze([1, 2, 3]).catch((error) => error);
  return {
    'readSeries()': await library.readSeries(read('instruments/r16.hea'), {
      name: 'r16.hea',
      companions: (name) => read(`instruments/${name}`),
    }),
    'analyze()': await library.analyze(series, options),
    'analyzeDelay()': await library.analyzeDelay(series, options),
    'analyzeDimension()': await library.analyzeDimension(series, { ...options, tau: 2 }),
    'analyzeLyapunov()': await library.analyzeLyapunov(series, given),
    'analyzeForecast()': await library.analyzeForecast(series, given),
    'analyzeSurrogates()': await library.analyzeSurrogates(series, { ...given, surrogateCount: 19 }),
    'analyzeRecurrence()': await library.analyzeRecurrence(series, given),
    'analyzeEntropy()': await library.analyzeEntropy(series, options),
    'analyzeEntropy() of a step': await library.analyzeEntropy(
      series.map((value, t) => (t < series.length / 2 ? value : value + 30)),
      options,
    ),
    'analyzeCurvature()': curvature,
    'statistics()': await curvature.statistics(),
    'points()': curvature.points(),
    'heatMap()': curvature.heatMap(2, 4),
    'denoise()': { values: denoised, denoising: denoised.denoising, warnings: denoised.warnings },
    // Whether a run is long enough for an estimate of the time left depends on the machine.
    onProgress: progress.map(({ stage, fraction }) => ({ stage, fraction })),
    InputError: { name: refusal.name, message: refusal.message },
  };
}
