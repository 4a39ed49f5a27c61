import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deviation } from 'd3-array';
import { uniformSource } from '../../src/numerics/random.ts';
import { generateSystem } from '../../src/systems/index.ts';
import { gaussian } from '../calibration/stochastic.ts';
import { medianRun, runProduct, runProgram } from './measure.ts';
import { findTisean } from './peers.ts';
import { figure, printHeader, printRow, type Workspace, writeColumns } from './workspace.ts';

const GHKSS_FLAGS = ['-m1,30', '-d2', '-q3', '-k80', '-i3', '-V0'];
const [PEER_POINTS, MANY_POINTS] = [20_000, 1_000_000];

const numbers = (text: string): Float64Array => Float64Array.from(text.trim().split('\n'), Number);

/** Whole commands on Lorenz x with Gaussian noise of 5% of its standard deviation, and the factor by which each cuts the error. */
export async function benchDenoise(workspace: Workspace): Promise<void> {
  const peer = findTisean('ghkss');
  const out = join(workspace.folder, 'cleaned');
  printHeader(
    'Noise reduction beside ghkss',
    'Points',
    'taucurve',
    'Error cut by',
    'ghkss',
    'Error cut by',
    'Speed ratio',
  );
  for (const points of [PEER_POINTS, MANY_POINTS]) {
    const [clean] = generateSystem('lorenz', { length: points }).columns;
    const [random, size] = [uniformSource(1), 0.05 * (deviation(clean) ?? 0)];
    const noisy = clean.map((value) => value + size * gaussian(random));
    const { file } = writeColumns(workspace, 'noisy', [noisy]);
    const error = (values: Float64Array): number => deviation(values, (value, t) => value - clean[t]) ?? 0;
    const gain = (path: string): string => figure(error(noisy) / error(numbers(readFileSync(path, 'utf8'))));

    const isCompared = points === PEER_POINTS;
    const own = await medianRun(isCompared ? 3 : 1, () => runProduct(['denoise', file, '--out', out]));
    const cells = [String(points), figure(own.seconds, ' s'), gain(out)];
    if (peer && isCompared) {
      const { seconds } = await runProgram(peer, [file, ...GHKSS_FLAGS, '-o', out]);
      printRow(...cells, figure(seconds, ' s'), gain(`${out}.3`), figure(seconds / own.seconds));
    } else printRow(...cells, 'not run', '', '');
  }
}
