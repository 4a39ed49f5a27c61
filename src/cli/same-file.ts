import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../errors.ts';

/** One spelling for all paths to a file: Windows and macOS ignore case, and macOS how an accent is encoded. */
export function canonicalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

export function refuseOverwriting(flag: string, path: string, inputs: (string | undefined)[]): void {
  if (inputs.some((input) => input !== undefined && canonicalPath(input) === canonicalPath(path))) {
    throw new InputError(`${flag} would overwrite ${path}, which this command reads. Choose another name.`);
  }
}
