import { platform } from '#platform';
import { InputError } from '../errors.ts';
import { checkReadOptions, type ReadOptions } from './read-options.ts';
import { readTable } from './read-table.ts';
import { type Recording, recordingOf, type Series } from './recording.ts';
import { named } from './unreadable.ts';

export type { ColumnKey, ReadOptions } from './read-options.ts';
export type { Recording, Series } from './recording.ts';
export type { ColumnInfo } from './series/kinds.ts';
export type { DtSource } from './series/time-step.ts';

/**
 * Reads a series from the bytes of a file: text, NumPy, WAV, JSON, .xlsx, MATLAB, HDF5, NetCDF-4, Parquet, EDF, BDF,
 * LabVIEW .lvm or a WFDB header, each with or without gzip.
 * @throws InputError if the file is unreadable or ambiguous, naming the place and the option that settles it.
 * @example
 * const { columns, dt } = await readSeries(await readFile('run7.csv'), { name: 'run7.csv', column: 'voltage' });
 */
export async function readSeries(
  bytes: Uint8Array | ArrayBuffer,
  options: ReadOptions = {},
): Promise<Series> {
  return (await readRecording(bytes, options)).take();
}

export async function readRecording(
  file: Uint8Array | ArrayBuffer,
  options: ReadOptions = {},
): Promise<Recording> {
  checkReadOptions(options);
  const bytes = file instanceof ArrayBuffer ? new Uint8Array(file) : file;
  if (!ArrayBuffer.isView(bytes))
    throw new InputError("Expected a file's contents, as a Uint8Array or an ArrayBuffer.");
  try {
    return recordingOf(await platform.keepAwake(() => readTable(bytes, options)), options);
  } catch (error) {
    throw named(error, options.name);
  }
}
