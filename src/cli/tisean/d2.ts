import { MAX_DIMENSIONS, MAX_SCALES } from '../../compute/contract.ts';
import { InputError } from '../../errors.ts';
import { MAX_COLUMNS } from '../../io/limits.ts';
import { geometricGrid } from '../../neighbours/pairs/pair-problem.ts';
import { extent } from '../../numerics/extent.ts';
import { detectQuantum } from '../../series/quantization.ts';
import { note, print } from '../run.ts';
import { checkWritable, writeAtomic } from '../write-atomic.ts';
import {
  type Arguments,
  isVerbose,
  lengthScale,
  parseArguments,
  wholeNumber,
  wholeNumbers,
  withChosenCompute,
} from './arguments.ts';
import { constantData, loadData, rangeOf } from './data.ts';
import { d2Files } from './format.ts';
import { preciseSums } from './precision.ts';

const USAGE = `Usage: taucurve tisean d2 [file] [options]

Correlation sums, their slopes and entropies, as TISEAN 3.0.1's d2 writes them.
With no file, or with -, it reads standard input.

  -l N      use at most N lines of data (default: all)
  -x N      skip the first N lines (default: 0)
  -d N      the delay (default: 1)
  -M C,L    C components, each at up to L lags (default: 1,10)
  -c A,B,…  the columns (default: 1 to C)
  -t N      the Theiler window (default: 0)
  -R X      the largest scale (default: the data's range)
  -r X      the smallest scale (default: a thousandth of the range)
  -# N      the number of scales (default: 100)
  -N N      be as precise as N pairs a scale; 0 counts every pair (default: 1000)
  -E        scale each component to [0, 1] first
  -o [NAME] write NAME.c2, .d2, .h2 and .stat (default: the file's name, or stdin)
  -V N      add 1 to report the input, and 2 the output (default: 1)
  -h        show this help
  --backend NAME, --threads N   as for the other commands
`;

const DEFAULT_LAGS = 10;
const DEFAULT_SCALES = 100;
const DEFAULT_PAIRS = 1000;
const DEFAULT_SPAN = 1000;
/** As a share of the range: more than the rounding of a distance in single precision. */
const TIE_MARGIN = 2 ** -21;

export async function runD2(words: string[]): Promise<void> {
  const args = parseArguments(words, 'lxdMctRr#NV', 'E');
  if (args.flags.has('h')) return print(USAGE);
  const { numbers, dimensions } = componentsOf(args);
  const tau = wholeNumber(args, 'd', 0) ?? 1;
  const theiler = wholeNumber(args, 't', 0) ?? 0;
  const pairs = wholeNumber(args, 'N', 0, Number.MAX_SAFE_INTEGER) ?? DEFAULT_PAIRS;
  const scales = wholeNumber(args, '#', 2, MAX_SCALES) ?? DEFAULT_SCALES;
  const [least, most] = [lengthScale(args, 'r'), lengthScale(args, 'R')];

  const data = await loadData(args, numbers);
  const stem = args.flags.get('o') || data.stem;
  await checkWritable(`${stem}.c2`);
  const columns = args.flags.has('E') ? data.columns.map(toUnitRange) : data.columns;
  const range = Math.max(...columns.map(rangeOf));
  if (range === 0) throw constantData(columns[0]);
  const largest = Math.min(most ?? range, range);
  const smallest = least ?? range / DEFAULT_SPAN;
  const eps = geometricGrid(smallest < largest ? smallest : largest / 2, largest, scales);

  const sums = await withChosenCompute(args, { points: columns[0].length, exact: pairs === 0 }, (compute) =>
    preciseSums(
      compute,
      { columns, tau, dimensions },
      { eps: clearOfTies(eps, columns, range), theiler, pairs },
    ),
  );
  for (const [extension, contents] of Object.entries(d2Files({ ...sums, eps }))) {
    await writeAtomic(`${stem}.${extension}`, contents);
    if (isVerbose(args, 2)) note(`Wrote ${stem}.${extension}`);
  }
}

/** `-M` sets the number of components, or else `-c` does. A short `-c` goes on from its largest column. */
function componentsOf(args: Arguments): { numbers: number[]; dimensions: number } {
  const given = wholeNumbers(args, 'c', 1, MAX_COLUMNS) ?? [1];
  const shape = wholeNumbers(args, 'M', 1, MAX_DIMENSIONS) ?? [given.length, DEFAULT_LAGS];
  if (shape.length !== 2)
    throw new InputError('-M takes two numbers, the components and the lags, as in -M1,7.');
  const [components, lags] = shape;
  if (components * lags > MAX_DIMENSIONS) {
    throw new InputError(`-M${shape} makes ${components * lags} dimensions; the limit is ${MAX_DIMENSIONS}.`);
  }
  const numbers = Array.from(
    { length: components },
    (_, c) => given[c] ?? Math.max(...given) + c + 1 - given.length,
  );
  return { numbers, dimensions: components * lags };
}

function toUnitRange(column: Float64Array): Float64Array {
  const range = rangeOf(column);
  if (range === 0) throw constantData(column);
  const { min } = extent(column);
  return column.map((value) => (value - min) / range);
}

/** Widens the scales that distances meet exactly, the range and steps of rounded data, so that those pairs all count. */
function clearOfTies(eps: number[], columns: Float64Array[], range: number): number[] {
  const steps = [range, ...columns.flatMap((column) => detectQuantum(column) ?? [])];
  const margin = TIE_MARGIN * range;
  const isTie = (size: number): boolean =>
    steps.some(
      (step) =>
        step > 100 * margin && Math.abs(size - Math.max(1, Math.round(size / step)) * step) < margin / 100,
    );
  let previous = 0;
  return eps.map((size) => {
    previous = Math.max(previous, isTie(size) ? size + margin : size);
    return previous;
  });
}
