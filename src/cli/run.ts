// What every command shares: its output streams, progress, Ctrl-C and exit code.
import { constants } from 'node:os';
import { CommanderError } from 'commander';
import type { Compute } from '../compute/scheduling/schedule.ts';
import { InputError, messageOf, type Warning } from '../errors.ts';
import { printable } from '../io/quote.ts';
import { pickValues } from '../options/declare.ts';
import { respell } from '../options/naming.ts';
import { BACKEND_OPTIONS, type Command, type Options, SETTINGS, settingsFrom } from '../pipeline/options.ts';
import { keepAwake } from '../platform/event-loop.ts';
import { progressDisplay } from './progress.ts';
import { flagSpelling } from './spelling.ts';

export const EXIT = { failure: 1, usage: 2 } as const;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Time enough to save a checkpoint and close a browser. */
const GRACE_MILLISECONDS = 5000;

/** Ends the command without a message. */
class QuietExit extends Error {
  constructor(readonly exitCode: number) {
    super('The command was stopped.');
  }
}

const progress = progressDisplay(process.stderr);

/** Runs the command and turns its outcome into an exit code. The process then ends by itself, with all output written. */
export async function runProgram(parse: () => Promise<unknown>): Promise<void> {
  // `print` hears of a failed write through its callback, and a failure of stderr has nowhere to go.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  try {
    await keepAwake(parse);
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}

function reportFailure(error: unknown): number {
  if (error instanceof QuietExit) return error.exitCode;
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.usage;
  const withStack = process.env.TAUCURVE_DEBUG && error instanceof Error;
  note(`error: ${withStack ? error.stack : messageOf(error)}`);
  return error instanceof InputError ? EXIT.usage : EXIT.failure;
}

/** Writes to stdout, no faster than its reader reads. If the reader has left, the command ends quietly. */
export async function print(output: string | Iterable<string | Uint8Array>): Promise<void> {
  progress.clear();
  for (const chunk of typeof output === 'string' ? [output] : output) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      process.stdout.write(chunk, resolve),
    );
    if (error?.code === 'EPIPE') throw new QuietExit(Number(process.exitCode ?? 0));
    if (error) throw new Error(`Cannot write to standard output: ${error.message}`);
  }
}

/** In ASCII: PowerShell recodes what passes through `>`, which would spoil a τ and a shard's checksum with it. */
export function jsonText(value: unknown): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value).replace(/[\u0080-\uffff]/g, escaped)}\n`;
}

/** One message on stderr. */
export function note(message: string): void {
  progress.clear();
  process.stderr.write(`${respell(message, flagSpelling).split('\n').map(printable).join('\n')}\n`);
}

export function printWarnings(warnings: Warning[]): void {
  for (const { message } of warnings) note(`warning: ${message}`);
}

export type Watch = Required<Omit<Compute, 'backend'>>;

/**
 * Runs long work with progress on stderr. Ctrl-C aborts its signal so that it can tidy up; the command then
 * ends with 130. Keep long synchronous steps outside, where Ctrl-C ends the process at once.
 */
export async function watched<T>(work: (watch: Watch) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const { signal } = controller;
  const stop = (name: (typeof STOP_SIGNALS)[number]): void => {
    const exitCode = 128 + constants.signals[name];
    controller.abort(new QuietExit(exitCode));
    setTimeout(() => process.exit(exitCode), GRACE_MILLISECONDS).unref();
  };
  for (const name of STOP_SIGNALS) process.on(name, stop);
  try {
    const outcome = await work({ signal, onProgress: progress.show });
    // A signal that came during a synchronous step is only heard on a later turn of the event loop.
    for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
    signal.throwIfAborted();
    return outcome;
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    progress.clear();
    for (const name of STOP_SIGNALS) process.off(name, stop);
  }
}

/** `watched`, on the backend that the flags choose for one or more series of this many points. */
export async function withCompute<T>(
  flags: Options,
  points: number | number[],
  use: (compute: Compute) => Promise<T>,
  command?: Command,
): Promise<T> {
  const { withBackend } = await import('../pipeline/library.ts');
  const options: Options = pickValues({ ...SETTINGS, ...BACKEND_OPTIONS }, flags);
  settingsFrom(options);
  return watched((watch) => withBackend({ ...options, ...watch }, points, use, command));
}
