// Flags are parsed strictly here; the library checks their ranges.
import { type Command, InvalidArgumentError } from 'commander';
import type { Options } from '../pipeline/options.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Unlike `Number` and `parseFloat`, refuses "", "0x10", "Infinity" and "12abc". */
export function parseNumber(text: string): number {
  const value = Number(text);
  if (!DECIMAL.test(text.trim()) || !Number.isFinite(value)) {
    throw new InvalidArgumentError('It must be a number.');
  }
  return value;
}

/** Takes 1e6 too. */
export function parseInteger(text: string): number {
  const value = parseNumber(text);
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

export function parseRegion(text: string): [number, number] {
  const ends = text.split(',');
  if (ends.length !== 2) throw new InvalidArgumentError('It must be two numbers, as in --region=-1.5,1.');
  return [parseNumber(ends[0]), parseNumber(ends[1])];
}

export type BackendFlags = Pick<Options, 'backend' | 'threads'>;

export function addBackendOptions(command: Command): Command {
  return command
    .option('--backend <name>', 'auto, cpu, webgpu (in this process) or chrome (headless) (default: auto)')
    .option('--threads <N>', 'CPU threads (default: all cores)', parseInteger);
}

export function addSeedOption(command: Command): Command {
  return command.option('--seed <N>', 'the seed of dither, sampling and noise (default: 1)', parseInteger);
}

export interface OutputFlags {
  json?: boolean;
  report?: string;
}

export function addOutputOptions(command: Command): Command {
  return command
    .option('--json', 'print the result as JSON')
    .option('--report <FILE.html>', 'also write a self-contained page with the figures');
}
