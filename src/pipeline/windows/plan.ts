// Where a recording's windows and gaps lie.
import type { Span } from '../../compute/scheduling/schedule.ts';
import { InputError } from '../../errors.ts';
import { extent } from '../../numerics/extent.ts';

/** More would make a result too large to read or store. */
const MOST_WINDOWS = 100_000;

/** Samples after the last whole window are left out. */
export function windowStarts(points: number, length: number, step = length): number[] {
  if (length > points)
    throw new InputError(`\`window: ${length}\` is longer than the series, which has ${points} points.`);
  const count = 1 + Math.floor((points - length) / step);
  if (count > MOST_WINDOWS) {
    const least = Math.ceil((points - length) / (MOST_WINDOWS - 1));
    throw new InputError(
      `That makes ${count} windows, and the limit is ${MOST_WINDOWS}. Use \`step: ${least}\` or more.`,
    );
  }
  return Array.from({ length: count }, (_, index) => index * step);
}

/** The stretches in which no column has a gap. */
export function unbrokenStretches(columns: Float64Array[]): Span[] {
  const stretches: Span[] = [];
  const { length } = columns[0];
  const isGap = new Uint8Array(length + 1).fill(1, length);
  for (const column of columns) for (let t = 0; t < length; t++) if (Number.isNaN(column[t])) isGap[t] = 1;
  for (let first = isGap.indexOf(0); first >= 0; ) {
    const end = isGap.indexOf(1, first);
    stretches.push([first, end]);
    first = isGap.indexOf(0, end);
  }
  return stretches;
}

/** Why these values cannot be analysed, or null if they can. `start` is the place of the first in the recording. */
export function faultOf(columns: Float64Array[], start: number): string | null {
  for (const column of columns) {
    const gap = column.findIndex(Number.isNaN);
    if (gap >= 0) return `The window has a gap: sample ${start + gap + 1} is missing.`;
    const { min, max } = extent(column);
    if (min === max) return `The window is constant: every value is ${min}.`;
  }
  return null;
}
