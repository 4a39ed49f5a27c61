import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import { InputError } from '../errors.ts';
import { fileError } from '../io/file-error.ts';
import { type ReadOptions, type Recording, readRecording, type Series } from '../io/read.ts';
import { generateSystem } from '../systems/index.ts';

/** What `addInputOptions` parses, and the command's own `--seed`. Plain data. */
export interface InputFlags extends Omit<ReadOptions, 'name'> {
  system?: string;
  noise?: number;
  filter?: number;
  seed?: number;
}

export interface Input extends Series {
  /** The path, "standard input" or the system's name. */
  title: string;
}

/** The flags that say how to read a file, `--column`, `--columns` and `--dt` among them. */
export function addFileOptions(command: Command): Command {
  return command
    .option('--column <C>', 'the column, by header name or by number from 1')
    .option('--columns <A,B,…>', 'several columns, as state vectors', (text) => text.split(','))
    .option('--skip <N>', 'leave out the first N samples', Number)
    .option('--length <N>', 'use at most N samples', Number)
    .option('--dt <T>', 'the time between samples', Number)
    .option('--missing <how>', 'refuse, interpolate or longest');
}

/** `addFileOptions`, and `--system` with its `--noise` and `--filter`. The command declares its own `[input]`. */
export function addInputOptions(command: Command): Command {
  return addFileOptions(command)
    .option('--system <name>', 'analyse an example instead of a file')
    .option('--noise <share>', 'add uniform noise to --system', Number)
    .option('--filter <N>', 'smooth --system by a moving average', Number);
}

/** The chosen columns of a file, of standard input (`-`) or of `--system`. Pass `dt` on to the analysis. */
export async function loadInput(path: string | undefined, flags: InputFlags): Promise<Input> {
  if (flags.system !== undefined) {
    const { names, columns, dt } = generateSystem(flags.system, flags);
    const available = names.map((name, c) => ({ number: c + 1, name, kind: 'data' as const }));
    const numbers = (flags.columns ?? [flags.column ?? 1]).map((key) => names.indexOf(`${key}`) + 1 || +key);
    return {
      title: flags.system,
      columns: numbers.map((number) => columns[number - 1]),
      names: numbers.map((number) => names[number - 1]),
      numbers,
      available,
      dt,
      warnings: [],
    };
  }
  if (path === undefined) throw new InputError('Give a file, - for standard input, or --system NAME.');
  return { title: path, ...(await loadRecording(path, flags)).take() };
}

/** Every column of a file: `take([number])` gives each of those in `available` whose kind is 'data'. */
export async function loadRecording(path: string, flags: InputFlags): Promise<Recording> {
  const bytes = await (path === '-' ? buffer(process.stdin) : readFile(path)).catch((error) => {
    throw fileError(error, 'read', path);
  });
  return readRecording(bytes, { ...flags, name: path });
}
