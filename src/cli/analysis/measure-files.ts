// The files that a measure's own command can write beside its result.

import type { Context } from '../../measures/context.ts';
import { MEASURES } from '../../measures/list.ts';
import type { Measure } from '../../measures/measure.ts';
import { flagOf } from '../../options/naming.ts';
import type { Command } from '../../pipeline/options.ts';
import type { Analysis } from '../../pipeline/result.ts';
import { refuseOverwriting } from '../same-file.ts';
import { checkWritable, writeAtomic } from '../write-atomic.ts';

type File = NonNullable<Measure['files']>[number];

export async function checkMeasureFiles(
  command: Command,
  flags: object,
  input: string | undefined,
): Promise<void> {
  for (const { file, path } of wanted(command, flags)) {
    refuseOverwriting(flagOf(file.name), path, [input]);
    await checkWritable(path);
  }
}

export async function writeMeasureFiles(
  command: Command,
  flags: object,
  contexts: Context[],
  result: Analysis,
): Promise<void> {
  for (const { file, path } of wanted(command, flags)) {
    await writeAtomic(
      path,
      await file.contents(contexts, result[command as keyof Analysis], result.options, path),
    );
  }
}

function wanted(command: Command, flags: object): { file: File; path: string }[] {
  const files = MEASURES.find(({ name }) => name === command)?.files ?? [];
  return files.flatMap((file) => {
    const path: unknown = Reflect.get(flags, file.name);
    return typeof path === 'string' ? [{ file, path }] : [];
  });
}
