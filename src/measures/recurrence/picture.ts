// A pixel of a recurrence plot shows the share of its cells that are recurrent.
import { hash32 } from '../../numerics/random.ts';
import { pick, STEP_X, STEP_Y } from './even-points.ts';
import { distanceIn, isSymmetric, type Matrix } from './matrix.ts';
import type { MatrixParameters } from './types.ts';

/** A square of shares, bottom row first. Each pixel covers `block` × `block` cells, or what is left of them. */
export interface Shares {
  size: number;
  block: number;
  values: Float32Array;
}

/** A pixel of 2% is then a quarter inked, in a matrix of 2%. */
const HALF_INK = 0.42;
const LEAST_RATE = 1e-5;

/** The share at which a pixel is about half inked. It follows the rate only halfway, so a larger ε looks darker. */
export function halfInk(rate: number): number {
  return HALF_INK * Math.sqrt(Math.max(LEAST_RATE, rate));
}

/** From 0 to 1. A linear scale would leave a matrix of 2% all but blank. shaders/recurrence-plot.wgsl repeats it. */
export function ink(share: number, half: number): number {
  return (share * (1 + half)) / (share + half);
}

/** At most `pixels` a side. A pixel with more than `samples` cells gets an even sample of them. */
export function recurrenceShares(matrix: Matrix, eps: number, pixels: number, samples: number): Shares {
  const { vectors, theiler } = matrix;
  const block = Math.ceil(vectors / pixels);
  const size = Math.ceil(vectors / block);
  const distance = distanceIn(matrix);

  function shareAt(x: number, y: number): number {
    const [width, height] = [Math.min(block, vectors - x * block), Math.min(block, vectors - y * block)];
    const isWhole = width * height <= samples;
    const count = isWhole ? width * height : samples;
    // Each pixel starts elsewhere in the sequence, or a periodic series would show moiré.
    const start = hash32(y * size + x) >> 2;
    let hits = 0;
    for (let s = 0; s < count; s++) {
      const i = x * block + (isWhole ? s % width : pick(start + s, STEP_X, width));
      const j = y * block + (isWhole ? (s / width) | 0 : pick(start + s, STEP_Y, height));
      if (distance(i, j, eps) <= eps && Math.abs(i - j) > theiler) hits++;
    }
    return hits / count;
  }

  const values = new Float32Array(size * size);
  const mirrors = isSymmetric(matrix);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++)
      values[y * size + x] = mirrors && x < y ? values[x * size + y] : shareAt(x, y);
  }
  return { size, block, values };
}

export function axisLabels(kind: MatrixParameters['kind']): [across: string, up: string] {
  return kind === 'cross'
    ? ['sample of the first column', 'sample of the second column']
    : ['sample', 'sample'];
}
