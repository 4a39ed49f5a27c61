import { randomBytes } from 'node:crypto';
import { access, constants, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileError } from './file-error.ts';

export type Contents = string | Uint8Array | Iterable<string | Uint8Array>;

/**
 * Writes a file so that a reader, or a kill, finds either the old contents or all of the new.
 * Pass an iterable to write more than fits in one string.
 * @throws InputError if the path cannot be written to.
 */
export async function writeAtomic(path: string, contents: Contents): Promise<void> {
  try {
    const existing = await stat(path).catch(() => null);
    // A device or a pipe, such as /dev/stdout, must not be replaced by a file.
    if (existing && !existing.isFile()) await writeFile(path, contents);
    else await replace(existing ? await realpath(path) : path, contents, existing?.mode);
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

/** Fails as `writeAtomic` would for want of a folder or of permission, so that long work is not done in vain. */
export async function checkWritable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => null);
  await access(existing && !existing.isFile() ? path : dirname(path), constants.W_OK).catch((error) => {
    throw fileError(error, 'write', path);
  });
}

async function replace(path: string, contents: Contents, mode: number | undefined): Promise<void> {
  const draft = join(dirname(path), `.taucurve-${randomBytes(6).toString('hex')}.tmp`);
  const file = await open(draft, 'wx', mode);
  try {
    try {
      await writeFile(file, contents);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}
