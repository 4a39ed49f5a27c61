import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { generateSystem } from '../../src/systems/index.ts';

const STRIDE = 1000;
const lorenz = generateSystem('lorenz').columns;

/** A stretch of Lorenz that differs for each `variant`: x alone, or x, y and z under a header. */
export function lorenzText(points: number, variant = 0, header?: string): string {
  const columns = header ? lorenz : [lorenz[0]];
  const rows = Array.from({ length: points }, (_, i) =>
    columns.map((column) => column[variant * STRIDE + i]).join(','),
  );
  return `${[...(header ? [header] : []), ...rows].join('\n')}\n`;
}

/** Returns the names. */
export function writeFiles(folder: string, files: Record<string, string>): string[] {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return Object.keys(files);
}

export function writeRuns(folder: string, count: number, points: number): string[] {
  const runs = Array.from({ length: count }, (_, i) => [`run${i + 1}.txt`, lorenzText(points, i)]);
  return writeFiles(folder, Object.fromEntries(runs));
}
