// What the command adds to the library's result: where the data came from.
import { createHash } from 'node:crypto';
import manifest from '../../../package.json' with { type: 'json' };
import type { Warning } from '../../errors.ts';
import type { Series } from '../../io/read.ts';
import type { Envelope } from '../../pipeline/result.ts';
import type { InputFlags } from '../input.ts';

export interface Source {
  points: number;
  /** As given; "-" for standard input, and null for a system. */
  file: string | null;
  /** `noise` and `filter` are null where the system's own were used. */
  system: { name: string; noise: number | null; filter: number | null } | null;
  columns: { number: number; name: string }[];
  /** The samples left out before the first one used. */
  skip: number;
  missing: NonNullable<InputFlags['missing']>;
  /** Of the values analysed, as little-endian f64, one column after another. */
  sha256: string;
}

export type Sourced<T extends Envelope> = T & { input: Source; program: string };

export const PROGRAM = `${manifest.name} ${manifest.version}`;

export function describeSource(file: string | undefined, input: Series, flags: InputFlags): Source {
  const { system, noise = null, filter = null, skip = 0, missing = 'refuse' } = flags;
  return {
    points: input.columns[0].length,
    file: file ?? null,
    system: system === undefined ? null : { name: system, noise, filter },
    columns: input.numbers.map((number, c) => ({ number, name: input.names[c] })),
    skip,
    missing,
    sha256: sha256(...input.columns),
  };
}

export function withSource<T extends Envelope>(
  result: T,
  input: Source,
  readerWarnings: Warning[],
): Sourced<T> {
  return { ...result, input, warnings: [...readerWarnings, ...result.warnings], program: PROGRAM };
}

export function titleOf({ file, system }: Source): string {
  return system?.name ?? (file === null || file === '-' ? 'standard input' : file);
}

export function sha256(...pieces: (string | NodeJS.ArrayBufferView)[]): string {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return hash.digest('hex');
}
