import { numberRows } from '../../number-rows.ts';
import { generateSystem, type SystemOptions } from '../../systems/index.ts';
import { print } from '../run.ts';

export async function runGenerate(name: string, flags: SystemOptions & { header?: boolean }): Promise<void> {
  const { names, columns } = generateSystem(name, flags);
  if (flags.header) await print(`${names.join(' ')}\n`);
  await print(numberRows(columns, ' '));
}
