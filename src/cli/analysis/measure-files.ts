// The files that a measure's own command can write beside its result.
import { MEASURES } from '../../measures/list.ts';
import type { Measure } from '../../measures/measure.ts';
import { flagOf } from '../../options/naming.ts';
import type { Command } from '../../pipeline/options.ts';
import { refuseOverwriting } from '../same-file.ts';
import { checkWritable } from '../write-atomic.ts';

type WantedFile = NonNullable<Measure['files']>[number] & { path: string };

/** Those that the flags ask for. Refuses one that cannot be written, or would replace the input. */
export async function wantedFiles(
  command: Command,
  flags: object,
  input: string | undefined,
): Promise<WantedFile[]> {
  const wanted: WantedFile[] = [];
  for (const file of MEASURES.find(({ name }) => name === command)?.files ?? []) {
    const path: unknown = Reflect.get(flags, file.name);
    if (typeof path !== 'string') continue;
    refuseOverwriting(flagOf(file.name), path, [input]);
    await checkWritable(path);
    wanted.push({ ...file, path });
  }
  return wanted;
}
