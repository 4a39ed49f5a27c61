import type { Command } from 'commander';
import { addBackendOptions, addSeedOption, parseInteger } from '../flags.ts';
import { addInputOptions } from '../input.ts';
import type { EmbedFlags } from './embed-run.ts';

export function addEmbedCommand(program: Command): void {
  const command = program
    .command('embed')
    .description('print the delay vectors, one to a row, for other tools')
    .argument('[input]', 'a file, or - for standard input')
    .action(async (path: string | undefined, flags: EmbedFlags) => {
      await (await import('./embed-run.ts')).runEmbed(path, flags);
    });
  addInputOptions(command.optionsGroup('Input:'));
  command
    .optionsGroup('Embedding:')
    .option('--tau <N>', 'the delay, in samples (default: as analyze finds it)', parseInteger)
    .option('--dim <M>', 'the components of a vector (default: as analyze finds it)', parseInteger);
  addBackendOptions(addSeedOption(command).optionsGroup('Backend:'));
  command
    .optionsGroup('Output:')
    .option('--out <FILE>', 'write to FILE, with commas if its name ends in .csv');
}
