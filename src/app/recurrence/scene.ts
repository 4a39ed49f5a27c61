import type { Matrix } from '../../measures/recurrence/matrix.ts';
import type { View } from './view.ts';

export interface Scene {
  matrix: Matrix;
  eps: number;
  halfInk: number;
  view: View;
  /** The picture's side in CSS pixels. */
  side: number;
  colour: string;
}

/** Enough to smooth the edges of cells, and to miss none. */
const SAMPLES_PER_CELL = 8;

/** The pairs to test for each pixel of a canvas with `size` pixels a side. */
export function samplesFor({ view }: Scene, size: number): number {
  return Math.ceil(SAMPLES_PER_CELL * Math.max(1, (view.span / size) ** 2));
}
