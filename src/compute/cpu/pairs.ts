import { type DiagonalUnit, diagonalPairs, type PairProblem, type SlabUnit } from '../contract.ts';
import { clearSkipped } from '../slabs.ts';
import { gatherer } from './gather.ts';
import { type Grid, type GridCounter, loadGrids, MAX_GRID_THRESHOLDS } from './grids.ts';
import { measureCounter } from './pair-measures.ts';
import { MAX_BATCH_PAIRS, slabWalk } from './pair-slabs.ts';
import { windowCounter } from './pair-windows.ts';
import type { Wasm } from './wasm.ts';

export function loadPairs(wasm: Wasm, problem: PairProblem): (unit: DiagonalUnit | SlabUnit) => Float64Array {
  // The closures below outlive this call, but the problem's arrays do not.
  const shape = { ...problem, columns: [], thresholds: problem.thresholds.slice() };
  const columns = problem.columns.map((column) => wasm.copyIn(column));
  const gather = gatherer(wasm, problem.components, columns, problem.columns[0].length);
  const countMeasures = measureCounter(wasm, shape, columns, slabWalk(wasm, shape, gather));
  const measureGrids = loadGrids(wasm, shape, MAX_GRID_THRESHOLDS);
  const windows = windowCounter(wasm, shape, columns[0]);

  /** Adds one pass for each grid to rows of `row` bins, and leaves their last bins alone. */
  function addPasses<U>(
    histogram: Float64Array,
    row: number,
    grids: Grid[],
    count: GridCounter<U>,
    unit: U,
  ): void {
    const placed = new Float64Array(histogram.length / row);
    for (const { select, problemBins } of grids) {
      select();
      const bins = problemBins.length + 1;
      const counts = wasm.scoped(() => count(unit, bins));
      for (let m = 0; m < placed.length; m++) {
        // A grid's first bin also holds all that earlier grids placed.
        counts[m * bins] -= placed[m];
        for (let bin = 0; bin < problemBins.length; bin++) {
          histogram[m * row + problemBins[bin]] += counts[m * bins + bin];
          placed[m] += counts[m * bins + bin];
        }
      }
    }
  }

  function countDiagonals(unit: DiagonalUnit): Float64Array {
    const row = shape.thresholds.length + 1;
    const histogram = new Float64Array(shape.components.length * row);
    for (const batch of batches(shape.vectors, unit)) {
      if (windows?.pays(batch)) addPasses(histogram, row, windows.grids, windows.count, batch);
      else addPasses(histogram, row, measureGrids, countMeasures, batch);
    }
    const total = diagonalPairs(shape.vectors, unit.first, unit.end);
    for (let end = row; end <= histogram.length; end += row) {
      histogram[end - 1] = histogram
        .subarray(end - row, end)
        .reduce((beyond, count) => beyond - count, total);
    }
    return histogram;
  }

  function countSlabs(unit: SlabUnit): Float64Array {
    const thresholds = shape.thresholds.subarray(0, unit.scales);
    const grids = loadGrids(wasm, { ...shape, thresholds }, MAX_GRID_THRESHOLDS);
    const histogram = new Float64Array(unit.dimensions * (unit.scales + 1));
    addPasses(histogram, unit.scales + 1, grids, countMeasures, unit);
    return clearSkipped(histogram, unit);
  }

  return (unit) => (unit.kind === 'slabs' ? countSlabs(unit) : countDiagonals(unit));
}

function* batches(vectors: number, unit: DiagonalUnit): Generator<DiagonalUnit> {
  if (diagonalPairs(vectors, unit.first, unit.end) <= MAX_BATCH_PAIRS) {
    yield unit;
  } else {
    const middle = Math.floor((unit.first + unit.end) / 2);
    yield* batches(vectors, { ...unit, end: middle });
    yield* batches(vectors, { ...unit, first: middle });
  }
}
