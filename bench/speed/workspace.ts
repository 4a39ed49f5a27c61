import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Compute } from '../../src/compute/scheduling/schedule.ts';

export interface Workspace {
  compute: Compute;
  folder: string;
}

const DIGITS = 12;
const ROWS_PER_WRITE = 100_000;

/** Writes the columns for a peer, and returns them as the peer will read them. */
export function writeColumns(
  { folder }: Workspace,
  name: string,
  columns: Float64Array[],
): { file: string; columns: Float64Array[] } {
  const file = join(folder, `${name}.dat`);
  const rounded = columns.map((column) => column.map((value) => Number(value.toPrecision(DIGITS))));
  writeFileSync(file, '');
  for (let first = 0; first < rounded[0].length; first += ROWS_PER_WRITE) {
    const length = Math.min(ROWS_PER_WRITE, rounded[0].length - first);
    const lines = Array.from(
      { length },
      (_, i) => `${rounded.map((column) => column[first + i]).join(' ')}\n`,
    );
    appendFileSync(file, lines.join(''));
  }
  return { file, columns: rounded };
}

export function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(title: string, ...cells: string[]): void {
  console.log(`\n${title}\n`);
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

/** Three significant digits. */
export function figure(value: number | null, unit = ''): string {
  return value === null ? 'unknown' : `${Number(value.toPrecision(3))}${unit}`;
}

/** A difference from the peer, which fails the benchmark if it is too large. */
export function agreement(difference: number, tolerance: number): string {
  if (difference <= tolerance) return difference.toExponential(0);
  process.exitCode = 1;
  return `DISAGREES by ${difference}`;
}
