import { access, constants, mkdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../errors.ts';
import { printable } from '../../io/quote.ts';
import { checkReadOptions } from '../../io/read-options.ts';
import { backendInWords } from '../../pipeline/topics.ts';
import { checkFlagsAreHeeded, settingsOf } from '../analysis/flags.ts';
import { expandInputs } from '../expand-inputs.ts';
import { fileError } from '../file-error.ts';
import { EXIT, jsonText, print, printWarnings, withCompute } from '../run.ts';
import { onlyHeld } from '../write-atomic.ts';
import { Batch } from './batch.ts';
import type { Outcome } from './job.ts';
import { planFiles } from './plan.ts';
import { ResultFolder } from './result-files.ts';
import { SUMMARY_FILE, writeSummary } from './table.ts';
import type { BatchFile, BatchFlags } from './types.ts';

/** Near enough for `auto` to choose a backend before any file is read. */
const BYTES_PER_POINT = 16;

export async function runBatch(words: string[], flags: BatchFlags): Promise<void> {
  const paths = await expandInputs(words, flags.out);
  const folder = new ResultFolder(flags.out, paths);
  checkFlags(paths, flags, folder);
  await makeFolder(flags.out);
  const files = planFiles(paths, flags.shard);

  const { batch, backend, held } = await withCompute(flags, await sizesOf(files), async (compute) => {
    const batch = new Batch(compute, files, flags, folder);
    await batch.run();
    const rows = batch.outcomes.flatMap((outcome) => outcome.rows);
    const held = await writeSummary(flags.out, rows, flags).catch(onlyHeld);
    return { batch, backend: compute.backend, held };
  });

  const { outcomes } = batch;
  const count = (holds: (outcome: Outcome) => boolean): number => outcomes.filter(holds).length;
  const failed = count(({ rows }) => rows[0].status === 'failed');
  const skipped = count((outcome) => outcome.skipped);
  const analysed = outcomes.length - skipped - failed;
  if (failed > 0) process.exitCode = batch.brokeDown ? EXIT.failure : EXIT.usage;
  printWarnings(backend.warnings);
  const gpuShare = outcomes.reduce((sum, outcome) => sum + (outcome.gpuShare ?? 0) / analysed, 0);
  const where =
    gpuShare > 0
      ? `the CPU and a GPU, which did ${Math.round(100 * gpuShare)}%`
      : backendInWords(backend.info);
  const tally =
    `${analysed} analysed on ${printable(where)}, ` +
    `${skipped} skipped as unchanged, ${failed} failed; ${count(({ warned }) => warned)} with warnings.\n` +
    `Summary: ${printable(held?.savedAs ?? join(flags.out, SUMMARY_FILE))}\n`;
  await print(flags.json ? jsonText({ rows: outcomes.flatMap(({ rows }) => rows) }) : tally);
  // A script must not take the old summary for the new one.
  if (held) throw held;
}

function checkFlags(paths: string[], flags: BatchFlags, folder: ResultFolder): void {
  settingsOf(flags);
  checkFlagsAreHeeded(flags);
  checkReadOptions(flags);
  if (paths.includes('-')) throw new InputError('batch reads files, not standard input.');
  if (flags.eachColumn && flags.column !== undefined) {
    throw new InputError('--each-column takes every column, or those in --columns. Leave out --column.');
  }
  if (!flags.eachColumn && flags.columns && flags.columns.length > 1) {
    throw new InputError('batch analyses one column at a time. Add --each-column, or use --column.');
  }
  const summary = join(flags.out, SUMMARY_FILE);
  if (folder.isInput(summary)) {
    throw new InputError(
      `${summary} is an input, and would be overwritten. Choose another folder for --out.`,
    );
  }
}

async function makeFolder(path: string): Promise<void> {
  const existing = await stat(path).catch(() => null);
  if (existing && !existing.isDirectory())
    throw new InputError(`--out must be a folder, but ${path} is a file.`);
  try {
    await mkdir(path, { recursive: true });
    await access(path, constants.W_OK);
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

async function sizesOf(files: BatchFile[]): Promise<number[]> {
  const found = await Promise.all(files.map(({ path }) => stat(path).catch(() => null)));
  return found.map((file) => (file?.size ?? 0) / BYTES_PER_POINT);
}
