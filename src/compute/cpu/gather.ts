// Drives kernels/gather.ts.
import type { Component } from '../contract.ts';
import type { Wasm } from './wasm.ts';

/** Copies the components from ≤ c < to of the listed vectors to new memory as [component][position], and returns its address. */
export type Gather = (list: number, count: number, from: number, to: number) => number;

const FOLD_SAMPLES = 16_384;

export function gatherer(wasm: Wasm, components: Component[], columns: number[], length: number): Gather {
  const { foldColumn, gatherVectors } = wasm.kernels;
  const tau = components.reduce((common, { lag }) => greatestCommonDivisor(common, lag), 0) || 1;
  const sampleBytes = 4 * columns.length;
  const rowBytes = Math.ceil(length / tau) * sampleBytes;
  // Untouched memory costs nothing, so a count of diagonals does not pay for this.
  const folded = wasm.allocate(tau * rowBytes);
  const starts = wasm.copyIn(
    Uint32Array.from(components, ({ column, lag }) => folded + (lag / tau) * sampleBytes + 4 * column),
  );
  let isFolded = false;

  /** The engine swaps in optimised code only between calls, so each call folds a stretch. */
  function fold(): void {
    const periods = 16 * Math.ceil(FOLD_SAMPLES / tau / 16);
    for (const [c, column] of columns.entries()) {
      for (let period = 0, t = 0; t < length; period += periods, t += periods * tau) {
        const target = folded + period * sampleBytes + 4 * c;
        foldColumn(target, rowBytes, sampleBytes, tau, column + 4 * t, Math.min(periods * tau, length - t));
      }
    }
    isFolded = true;
  }

  return (list, count, from, to) => {
    if (!isFolded) fold();
    const gathered = wasm.allocate(4 * (to - from) * count);
    gatherVectors(gathered, list, count, starts + 4 * from, to - from, rowBytes, sampleBytes, tau);
    return gathered;
  };
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
