import {
  type Compressors,
  type FileMetaData,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type SchemaTree,
} from 'hyparquet';
import { checkBytes, checkShape, checkSwelling } from '../limits.ts';
import { quote } from '../quote.ts';
import { stepInMetadata } from '../stated-step.ts';
import type { Column, Table } from '../table.ts';
import { parseNumber } from '../text/numbers.ts';
import { parseStamp, SECONDS_PER_DAY, stampKind } from '../text/timestamp.ts';
import { damaged, decoding, Unreadable } from '../unreadable.ts';
import { unsupported } from './signatures.ts';

const BUILT_IN_CODECS = ['UNCOMPRESSED', 'SNAPPY'];
const PLAIN_NUMBER = { mark: '.', grouped: false } as const;

/** Each column of the table is a column here, and a null is a missing value. */
export function readParquet(bytes: Uint8Array): Promise<Table> {
  return decoding('Parquet', async () => {
    const file = new Uint8Array(bytes).buffer;
    const metadata = parquetMetadata(file, { geoparquet: false });
    const all = parquetSchema(metadata).children;
    const isFlat = ({ children, element }: SchemaTree): boolean =>
      children.length === 0 && element.repetition_type !== 'REPEATED';
    if (!all.some(isFlat))
      throw unsupported('a Parquet file of lists or structs', 'Save one value to a row.');
    const rows = Number(metadata.num_rows);
    checkSizes(metadata, rows, all.length, bytes.length);
    const compressors = await compressorsFor(metadata);

    const columns: Column[] = [];
    for (const field of all) {
      const column: Column = { names: [field.element.name], values: new Float64Array(rows).fill(Number.NaN) };
      if (isFlat(field)) await fill(column, { file, metadata, compressors });
      columns.push(column);
    }
    const settings = metadata.key_value_metadata?.map(({ key = '', value }): [string, unknown] => [
      key,
      value,
    ]);
    const step = stepInMetadata(settings ?? [], 'Parquet metadata');
    return { columns, step, warnings: [], place: (row) => `row ${row + 1}` };
  });
}

function checkSizes(
  { row_groups: groups }: FileMetaData,
  rows: number,
  columns: number,
  bytes: number,
): void {
  checkShape(rows, columns);
  checkSwelling(8 * rows * columns, bytes);
  if (groups.reduce((sum, group) => sum + Number(group.num_rows), 0) !== rows) throw damaged('Parquet');
  const chunks = groups.flatMap((group) => group.columns);
  const unpacked = chunks.reduce((sum, chunk) => sum + Number(chunk.meta_data?.total_uncompressed_size), 0);
  if (Number.isNaN(unpacked)) throw damaged('Parquet');
  checkBytes(unpacked, 'its unpacked size');
  checkSwelling(unpacked, bytes);
}

async function compressorsFor({ row_groups: groups }: FileMetaData): Promise<Compressors | undefined> {
  const codecs = groups.flatMap((group) => group.columns.map((chunk) => chunk.meta_data?.codec ?? ''));
  if (codecs.every((codec) => BUILT_IN_CODECS.includes(codec))) return undefined;
  if (codecs.includes('LZO'))
    throw unsupported('Parquet compressed with LZO', 'Save it with Snappy or Zstandard.');
  return (await import('hyparquet-compressors')).compressors;
}

interface Source {
  file: ArrayBuffer;
  metadata: FileMetaData;
  compressors: Compressors | undefined;
}

async function fill(column: Column, source: Source): Promise<void> {
  const { names, values } = column;
  let origin: bigint | undefined;
  // Counted from the first, since a double cannot hold the nanoseconds since 1970.
  const seconds =
    (perSecond: number) =>
    (ticks: bigint): number => {
      column.stamp = 'moment';
      origin ??= ticks;
      return Number(ticks - origin) / perSecond;
    };
  const parsers = {
    timestampFromMilliseconds: seconds(1e3),
    timestampFromMicroseconds: seconds(1e6),
    timestampFromNanoseconds: seconds(1e9),
    dateFromDays(days: number): number {
      column.stamp = 'date';
      return days * SECONDS_PER_DAY;
    },
  };
  let filled = 0;
  await parquetRead({
    ...source,
    columns: names,
    parsers,
    onChunk({ columnData, rowStart }) {
      if (rowStart === 0 && typeof columnData[0] === 'string')
        column.stamp = stampKind(columnData[0]) ?? undefined;
      const count = Math.min(columnData.length, values.length - rowStart);
      for (let t = 0; t < count; t++) values[rowStart + t] = numberOf(columnData[t], column);
      filled += columnData.length;
    },
  });
  if (filled !== values.length)
    throw new Unreadable(`the column ${quote(names[0])} is damaged or cut short.`);
}

function numberOf(cell: unknown, { stamp }: Column): number {
  if (typeof cell === 'number') return cell;
  if (typeof cell === 'string')
    return stamp ? parseStamp(cell, true) : parseNumber(cell.trim(), PLAIN_NUMBER);
  return typeof cell === 'bigint' || typeof cell === 'boolean' ? Number(cell) : Number.NaN;
}
