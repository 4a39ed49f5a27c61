import type { Command } from 'commander';
import { numberRows } from '../../io/number-rows.ts';
import { generateSystem, SYSTEM_NAMES, type SystemOptions } from '../../systems/index.ts';
import { addSeedOption, parseInteger, parseNumber } from '../flags.ts';
import { print } from '../run.ts';

export function addGenerateCommand(program: Command): void {
  const command = program
    .command('generate')
    .description("print one of the paper's series: a row for each sample, the measured variable first")
    .argument('<name>', SYSTEM_NAMES.join(', '))
    .option('--length <N>', "the number of samples (default: the paper's)", parseInteger)
    .option(
      '--noise <share>',
      "add uniform noise within ± this share of each variable's maximum",
      parseNumber,
    )
    .option('--filter <N>', 'then take a moving average of N samples', parseInteger)
    .option('--header', 'start with a row of names');
  addSeedOption(command).action(async (name: string, flags: SystemOptions & { header?: boolean }) => {
    const { names, columns } = generateSystem(name, flags);
    if (flags.header) await print(`${names.join(' ')}\n`);
    await print(numberRows(columns, ' '));
  });
}
