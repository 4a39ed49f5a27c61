// The whole command beside a peer that visits every pair.
import { uniformSource } from '../../src/numerics/random.ts';
import { generateSystem } from '../../src/systems/index.ts';
import { addUniformNoise } from '../../src/systems/measurement.ts';
import { medianRun, type Run, runProduct } from './measure.ts';
import { agreement, figure, printHeader, printRow, type Workspace, writeColumns } from './workspace.ts';

export interface Contest {
  name: string;
  /** Uniform noise within this share of Lorenz x's maximum. */
  noise: number;
  /** The command's arguments, with the file after the first. */
  args: string[];
  /** The numbers to compare, from the command's JSON. */
  values(stdout: string): number[];
  /** Null if the peer was not found. */
  peer: ((file: string) => Promise<Run & { values: number[] }>) | null;
}

export const POINTS = 150_000;

/** A peer takes minutes at full length. With fewer `peerPoints`, its time is scaled by the number of pairs. */
export async function runContests(
  workspace: Workspace,
  title: string,
  contests: Contest[],
  { peerPoints, tolerance }: { peerPoints: number; tolerance: number },
): Promise<void> {
  const scaled = peerPoints < POINTS ? `; the peer's time is scaled from ${peerPoints}` : '';
  printHeader(
    `${title}, ${POINTS} points${scaled}`,
    'Work',
    'Peer',
    'taucurve',
    'Ratio',
    'Largest difference',
  );
  for (const { name, noise, args, values, peer } of contests) {
    const command = (file: string): Promise<Run> =>
      runProduct([args[0], file, ...args.slice(1), '--backend', 'cpu', '--json']);
    const series = lorenz(POINTS, noise);
    const whole = writeColumns(workspace, 'whole', [series]).file;
    const own = await medianRun(3, () => command(whole));
    if (!peer) {
      printRow(name, 'not found', figure(own.seconds, ' s'), '', '');
      continue;
    }
    const part = writeColumns(workspace, 'part', [series.subarray(0, peerPoints)]).file;
    const theirs = await peer(part);
    const seconds = theirs.seconds * (POINTS / peerPoints) ** 2;
    const found = values((peerPoints < POINTS ? await command(part) : own).stdout);
    const difference = Math.max(
      ...found.map((value, i) => Math.abs(value - theirs.values[i]) / Math.max(1, value)),
    );
    printRow(
      name,
      figure(seconds, ' s'),
      figure(own.seconds, ' s'),
      figure(seconds / own.seconds, '×'),
      agreement(difference, tolerance),
    );
  }
}

/** The time and peak memory of a command on a million points. */
export async function runMillion(workspace: Workspace, command: string, flags: string[]): Promise<void> {
  const { file } = writeColumns(workspace, 'million', [lorenz(1_000_000, 0)]);
  const { seconds, megabytes } = await runProduct([command, file, ...flags, '--backend', 'cpu']);
  console.log(`\n${command} on 10⁶ points: ${figure(seconds, ' s')}, ${figure(megabytes, ' MB')}`);
}

function lorenz(length: number, noise: number): Float64Array {
  const [series] = generateSystem('lorenz', { length }).columns;
  addUniformNoise(series, noise, uniformSource(1));
  return series;
}
