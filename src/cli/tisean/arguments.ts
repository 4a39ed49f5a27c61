// TISEAN's command lines: one-letter flags with the value attached or apart, and anything else a file.
import type { Compute } from '../../compute/scheduling/schedule.ts';
import { InputError } from '../../errors.ts';
import { MAX_ROWS } from '../../io/limits.ts';
import { quote } from '../../io/quote.ts';
import type { BackendFlags } from '../flags.ts';
import { printWarnings, withCompute } from '../run.ts';

export interface Arguments {
  /** By letter, or by name for our own long flags. The last of a repeated flag counts; '' if it has no value. */
  flags: Map<string, string>;
  /** Possible files, and flags that the program does not know. */
  rest: string[];
}

const LONG_FLAG = /^--(backend|threads)(?:=(.*))?$/s;

/** `valued` and `switches` list the program's letters. `-o` may have a value or none, and `-h` has none. */
export function parseArguments(words: string[], valued: string, switches = ''): Arguments {
  const flags = new Map<string, string>();
  const rest: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const word = words[i] === '--help' ? '-h' : words[i];
    const [, name = '', attached] = LONG_FLAG.exec(word) ?? /^-([^-])(.+)?$/s.exec(word) ?? [];
    if (name === 'o') flags.set(name, attached ?? (/^[^-]/.test(words[i + 1] ?? '') ? words[++i] : ''));
    else if (name.length > 1 || [...valued].includes(name)) {
      const value = attached ?? words[++i];
      if (value === undefined) throw new InputError(`${word} needs a value.`);
      flags.set(name, value);
    } else if ([...switches, 'h'].includes(name) && attached === undefined) flags.set(name, '');
    else rest.push(word);
  }
  return { flags, rest };
}

/** The flag's whole numbers, separated by commas. */
export function wholeNumbers(
  { flags }: Arguments,
  letter: string,
  least: number,
  most: number,
): number[] | undefined {
  const text = flags.get(letter);
  if (text === undefined) return undefined;
  const numbers = text.split(',').map((part) => (/^\d+$/.test(part) ? Number(part) : Number.NaN));
  if (numbers.every((number) => number >= least && number <= most)) return numbers;
  throw new InputError(`-${letter} takes whole numbers from ${least} to ${most}, not ${quote(text)}.`);
}

export function wholeNumber(
  args: Arguments,
  letter: string,
  least: number,
  most: number = MAX_ROWS,
): number | undefined {
  const numbers = wholeNumbers(args, letter, least, most);
  if (numbers && numbers.length > 1)
    throw new InputError(`-${letter} takes one number, not ${numbers.length}.`);
  return numbers?.[0];
}

/** TISEAN ignores a scale's sign. */
export function lengthScale({ flags }: Arguments, letter: string): number | undefined {
  const text = flags.get(letter);
  if (text === undefined) return undefined;
  const size = Math.abs(/^[-+.\de]+$/i.test(text) ? Number(text) : Number.NaN);
  if (size > 0 && size < Infinity) return size;
  throw new InputError(`-${letter} takes a length above 0, not ${quote(text)}.`);
}

/** Whether `-V` has this bit set. */
export function isVerbose(args: Arguments, bit: number): boolean {
  return ((wholeNumber(args, 'V', 0) ?? 1) & bit) !== 0;
}

/** Runs on the backend that the flags choose, with progress unless `-V0` asks for silence. */
export function withChosenCompute<T>(
  args: Arguments,
  job: { points: number; exact: boolean },
  use: (compute: Compute) => Promise<T>,
): Promise<T> {
  const threads = args.flags.has('threads') ? Number(args.flags.get('threads')) : undefined;
  // The library checks the name.
  const backend = args.flags.get('backend') as BackendFlags['backend'];
  return withCompute({ backend, threads, exact: job.exact }, job.points, async (compute) => {
    const outcome = await use(isVerbose(args, 1) ? compute : { ...compute, onProgress: undefined });
    printWarnings(compute.backend.warnings);
    return outcome;
  });
}
