// The files meant by a command's arguments. Windows' shells pass patterns on as they are, as any does in quotes.
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { InputError } from '../errors.ts';
import { printable } from '../io/quote.ts';
import { fileError } from './file-error.ts';
import { canonicalPath } from './same-file.ts';
import { filesOfRecord } from './wfdb-files.ts';

/** What systems and spreadsheets leave in folders. */
const CLUTTER = /^(?:\.|~\$|Thumbs\.db$|desktop\.ini$)/i;
/** The usual endings of the annotation files of a WFDB record. */
const ANNOTATIONS = /\.(?:atr|ari|ecg|apn|st|xws|hea-|\w?qrs\w?)$/i;

/**
 * Each pattern's and folder's files come in sorted order. A word that names a file is never a pattern.
 * @param outputFolder is not searched. Only where there is one does a folder stand for the files in it.
 */
export async function expandInputs(words: string[], outputFolder?: string): Promise<string[]> {
  const output = outputFolder === undefined ? undefined : canonicalPath(outputFolder);
  const paths: string[][] = [];
  for (const word of words) {
    const found = await stat(word).catch(() => null);
    if (!found) {
      const matches = /[*?[]/.test(word) ? await filesMatching(word, output) : [];
      // As in a shell, a pattern without a match stays, and is then reported as a missing file.
      paths.push(matches.length > 0 ? matches : [word]);
    } else if (output === undefined || !found.isDirectory()) paths.push([word]);
    else if (canonicalPath(word) !== output) paths.push(await filesIn(word));
  }
  const files = await withoutRecordParts(paths.flat());
  if (files.length > 0) return files;
  throw new InputError(
    `There are no files to read in ${printable(words.join(', '))}, apart from any in --out.`,
  );
}

async function filesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((error) => {
    throw fileError(error, 'read', folder);
  });
  const paths = names.filter((name) => !CLUTTER.test(name)).map((name) => join(folder, name));
  const kinds = await Promise.all(paths.map((path) => stat(path).catch(() => null)));
  return paths.filter((_, i) => kinds[i]?.isFile()).sort();
}

async function filesMatching(word: string, output: string | undefined): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  // Parentheses are common in file names, so only *, ?, ** and [a-z] are special.
  const pattern = word.replaceAll(sep, '/');
  const start = pattern.lastIndexOf('/', pattern.search(/[*?[]/)) + 1;
  const base = pattern.slice(0, start);
  const matches = await glob(pattern.slice(start).replace(/[(){}|\\]|(?<!\[)!/g, '\\$&'), {
    cwd: resolve(base),
    caseSensitiveMatch: process.platform !== 'win32',
    expandDirectories: false,
  });
  // A search that reaches down into the output folder would find the results of the last run.
  const isResult = (match: string): boolean =>
    match.includes('/') && canonicalPath(dirname(base + match)) === output;
  return matches
    .filter((match) => !isResult(match) && !/^~\$/.test(basename(match)))
    .map((match) => base + match)
    .sort();
}

/** A WFDB record counts once, by its header, and not by its signal files, segments and annotations too. */
async function withoutRecordParts(paths: string[]): Promise<string[]> {
  const parts = new Set<string>();
  const records = new Set<string>();
  for (const header of paths.filter((path) => /\.hea$/i.test(path))) {
    const files = await filesOfRecord(header);
    for (const name of files) parts.add(resolve(dirname(header), name));
    if (files.length > 0) records.add(resolve(header.slice(0, -'.hea'.length)));
  }
  const isAnnotation = (path: string): boolean =>
    ANNOTATIONS.test(path) && records.has(resolve(path.replace(ANNOTATIONS, '')));
  return paths.filter((path) => !parts.has(resolve(path)) && !isAnnotation(path));
}
