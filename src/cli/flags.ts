// Flags are parsed strictly here; the library checks their ranges.
import { type Command, InvalidArgumentError } from 'commander';
import { messageOf } from '../errors.ts';
import type { OptionTable } from '../options/declare.ts';
import { asFlag, flagOf, respell } from '../options/naming.ts';
import * as parse from '../options/parse.ts';
import type { Options } from '../pipeline/options.ts';

/** Commander names the flag in the message of its own kind of error. */
function asArgument<T>(read: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return read(text);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}

export const parseNumber = asArgument(parse.parseNumber);
export const parseInteger = asArgument(parse.parseInteger);

/** Adds a flag for each option that the command does not have yet. */
export function addOptions(command: Command, table: OptionTable): Command {
  for (const [name, option] of Object.entries(table)) {
    const flag = flagOf(name);
    if (command.options.some(({ long }) => long === flag)) continue;
    const help = respell(option.help, asFlag);
    if (option.kind === 'switch') command.option(flag, help);
    else command.option(`${flag} <${option.placeholder}>`, help, asArgument(option.parse));
  }
  return command;
}

export type BackendFlags = Pick<Options, 'backend' | 'threads'>;

export interface OutputFlags {
  json?: boolean;
  report?: string;
}

export function addOutputOptions(command: Command): Command {
  return command
    .option('--json', 'print the result as JSON')
    .option('--report <FILE.html>', 'also write a self-contained page with the figures');
}
