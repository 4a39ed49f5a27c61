import { parse, resolve } from 'node:path';
import type { Shard } from '../analysis/flags.ts';
import type { BatchFile } from './types.ts';

/** Leaves room for a column and a suffix within the 255 bytes of a file name. */
const STEM_BYTES = 160;

/** The files for this run. Names are settled over the whole batch, so that shards can share a folder. */
export function planFiles(paths: string[], shard?: Shard): BatchFile[] {
  const distinct = [...new Map(paths.map((path) => [resolve(path), path])).values()];
  // Many disks ignore case, and how an accent is encoded.
  const keyOf = (path: string): string => stemOf(path).normalize().toLowerCase();
  const uses = new Map<string, number>();
  for (const key of distinct.map(keyOf)) uses.set(key, (uses.get(key) ?? 0) + 1);
  return (shard ? share(distinct, shard) : distinct).map((path) => ({
    path,
    stem: stemOf(path),
    hasNamesake: uses.get(keyOf(path)) !== 1,
  }));
}

/** Sorted first, since shells on two machines may list the same files in different orders. */
function share(paths: string[], { index, count }: Shard): string[] {
  const boundary = (shards: number): number => Math.ceil((paths.length * shards) / count);
  return paths.toSorted().slice(boundary(index - 1), boundary(index));
}

function stemOf(path: string): string {
  const letters = [...parse(path.replace(/(?<=[^/\\])\.gz$/i, '')).name];
  while (Buffer.byteLength(letters.join('')) > STEM_BYTES) letters.pop();
  return letters.join('');
}
