// Drives kernels/measures.ts: any norm and any components.
import type { DiagonalUnit, PairProblem, SlabUnit } from '../contract.ts';
import type { GridCounter } from './grids.ts';
import type { SlabWalk } from './pair-slabs.ts';
import type { Wasm } from './wasm.ts';

/** A stretch of every column that stays in the second-level cache while the diagonals pass over it. */
const SEGMENT = 8192;

export function measureCounter(
  wasm: Wasm,
  { components, vectors, norm }: PairProblem,
  columns: number[],
  walkSlabs: SlabWalk,
): GridCounter<DiagonalUnit | SlabUnit> {
  const starts = wasm.copyIn(Uint32Array.from(components, ({ column, lag }) => columns[column] + 4 * lag));
  const { kernels } = wasm;

  function countDiagonals({ first, end }: DiagonalUnit): void {
    for (let from = 0; from < vectors - first; from += SEGMENT) {
      for (let k = first; k < end && from < vectors - k; k++) {
        kernels.countDiagonalMeasures(k, from, Math.min(vectors - k, from + SEGMENT));
      }
    }
  }

  return (unit, bins) => {
    const dimensions = unit.kind === 'slabs' ? unit.dimensions : components.length;
    const cells = Math.ceil(dimensions / 2) * bins * bins;
    const tables = wasm.zeroedCounters(cells);
    const counts = new Float64Array((dimensions + 1) * bins);
    const drain = (): void => {
      addMarginals(counts, wasm.counters(tables, cells), dimensions, bins);
      wasm.counters(tables, cells).fill(0);
    };
    kernels.setMeasures(starts, dimensions, Number(norm === 'euclidean'), tables);
    if (unit.kind === 'diagonals') countDiagonals(unit);
    else walkSlabs(unit, drain);
    kernels.flushMeasures();
    drain();
    return counts.subarray(0, dimensions * bins);
  };
}

function addMarginals(counts: Float64Array, joint: Int32Array, dimensions: number, bins: number): void {
  for (let m = 0; m < dimensions; m += 2) {
    for (let major = 0; major < bins; major++) {
      const row = ((m / 2) * bins + major) * bins;
      // A further component never brings a pair closer.
      for (let minor = major; minor < bins; minor++) {
        counts[m * bins + major] += joint[row + minor];
        counts[(m + 1) * bins + minor] += joint[row + minor];
      }
    }
  }
}
