// npm run bench:batch [-- FILES]: a batch of short files beside a shell loop. See docs/batches.md.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { generateSystem } from '../../src/systems/index.ts';
import { runProgram } from '../speed/measure.ts';
import { findTisean } from '../speed/peers.ts';
import { figure, printHeader, printRow } from '../speed/workspace.ts';
import { watchBatch } from './watch.ts';

const FILES = Number(process.argv[2] ?? 200);
const POINTS = 10_000;
/** A loop takes the same time for each file, so a sample gives its pace. */
const LOOPED_FILES = 10;
const CLI = resolve('dist/node/cli.js');

/** `script` is run for each file as "$f", with `programs` as "$1" and "$2". */
async function loopPace(files: string[], script: string, programs: string[]): Promise<number> {
  const sample = files.slice(0, LOOPED_FILES);
  const loop = `set -e; for f in "\${@:3}"; do ${script}; done`;
  const { seconds } = await runProgram('bash', ['-c', loop, 'loop', ...programs, ...sample]);
  return sample.length / seconds;
}

async function loops(files: string[], result: string): Promise<[name: string, pace: number][]> {
  const own = await loopPace(files, '"$1" "$2" analyze "$f" --json > "$f.json"', [process.execPath, CLI]);
  const paces: [string, number][] = [['A loop of `taucurve analyze`', own]];
  const [mutual, d2] = [findTisean('mutual'), findTisean('d2')];
  if (!mutual || !d2) {
    console.log('TISEAN was not found through TISEAN_BIN or PATH, so the only peer is our own command.');
    return paces;
  }
  // TISEAN cannot choose these, so it is given the first file's.
  const { delay, dimension } = JSON.parse(readFileSync(result, 'utf8'));
  const settings = `-M1,${dimension.sums.curves.length} -d${dimension.tau} -t${dimension.theiler}`;
  for (const flags of [`${settings} -N0`, settings]) {
    const script = `"$1" "$f" -D${delay.ami.values.length} -V0 -o "$f.mut"; "$2" "$f" ${flags} -V0 -o "$f"`;
    paces.push([
      `A loop of TISEAN's \`mutual\` and \`d2 ${flags}\``,
      await loopPace(files, script, [mutual, d2]),
    ]);
  }
  return paces;
}

const folder = mkdtempSync(join(tmpdir(), 'taucurve-bench-'));
try {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
  const [x] = generateSystem('lorenz', { length: FILES * POINTS }).columns;
  const files = Array.from({ length: FILES }, (_, i) => join(folder, `run${i + 1}.dat`));
  for (const [i, file] of files.entries()) {
    writeFileSync(file, `${x.subarray(i * POINTS, (i + 1) * POINTS).join('\n')}\n`);
  }
  const out = join(folder, 'results');
  const { seconds, samples } = await watchBatch(CLI, files, out);
  const rerun = await watchBatch(CLI, files, out);
  const peers = await loops(files, join(out, 'run1.json'));

  const pace = FILES / seconds;
  printHeader(`${FILES} Lorenz files of ${POINTS} points`, 'Run', 'Files a second', 'The batch is faster by');
  printRow('`taucurve batch`', figure(pace), '');
  printRow('The same again, all skipped', figure(FILES / rerun.seconds), '');
  for (const [name, theirs] of peers) printRow(name, figure(theirs), figure(pace / theirs, '×'));

  printHeader('The batch over time', 'Files done', 'Largest resident size', 'Cores busy');
  for (let fifth = 0; fifth < 5; fifth++) {
    const [first, end] = [fifth, fifth + 1].map((part) => Math.round((part * FILES) / 5));
    const during = samples.filter(({ done }) => done >= first && done < end);
    const [from, to] = [during[0], during.at(-1)];
    if (!to || to === from) continue;
    const busy = (to.cpuSeconds - from.cpuSeconds) / (to.seconds - from.seconds);
    printRow(
      `${first}…${end}`,
      figure(Math.max(...during.map(({ megabytes }) => megabytes)), ' MB'),
      figure(busy),
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
