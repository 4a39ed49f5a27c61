import code from '../../../../shaders/pair-tiles.wgsl?raw';
import type { PairProblem, SlabUnit } from '../../contract.ts';
import type { Wasm } from '../../cpu/wasm.ts';
import { clearSkipped, type SortedSlabs, sortSlabs } from '../../slabs.ts';
import type { Plan } from '../kernel.ts';
import { addRows, GROUP, passCount, workgroupsFor } from './histogram.ts';
import { pairShader } from './pair-problem.ts';
import { slabTiles } from './slab-tiles.ts';

const CELLS_PER_BLOCK = 16;

interface Bundles {
  /** As the shader's `Tile`. */
  tiles: Uint32Array;
  /** Each bundle's first tile, then the end of the last. */
  starts: number[];
  /** The area of the tiles before each of those. */
  areas: number[];
}

export function tilePlan(problem: PairProblem, unit: SlabUnit, sorter: Wasm): Plan {
  const { dimensions, scales } = unit;
  const sorted = sortedSlabs(sorter, problem, unit);
  const cells = dimensions * (scales + 1);
  const { tiles, starts, areas } = bundle(slabTiles(sorted));
  const theiler = Math.min(unit.theiler, problem.vectors);
  const count = (first: number, end: number): number => areas[end] - areas[first];
  return {
    shader: pairShader('pair-tiles', code, problem, cells),
    inputs: [[sorted.order], [tiles], [Uint32Array.from(starts)]],
    items: { first: 0, end: starts.length - 1 },
    resultLength: cells,
    mostItems: Infinity,
    count,
    cost: (first, end) => (end - first) * GROUP * CELLS_PER_BLOCK * dimensions * passCount(cells),
    batch: (first, end) => ({
      dispatches: [
        { params: [first, end, theiler, dimensions, scales], workgroups: workgroupsFor(end - first, cells) },
      ],
      outputWords: cells,
      collect(output, result) {
        addRows(result, output, scales + 1, () => count(first, end));
        clearSkipped(result, unit);
      },
    }),
  };
}

function sortedSlabs(wasm: Wasm, problem: PairProblem, unit: SlabUnit): SortedSlabs {
  wasm.freeAll();
  const { order, cells, reach } = sortSlabs(wasm, problem, unit, () =>
    wasm.copyIn(secondComponents(problem, unit.order)),
  );
  const { length } = unit.order;
  const { buffer } = wasm.kernels.memory;
  return {
    order: new Uint32Array(buffer, order, length).slice(),
    cells: new Uint16Array(buffer, cells, length),
    slabEnds: unit.slabEnds,
    reach,
  };
}

function secondComponents({ columns, components }: PairProblem, order: Uint32Array): Float32Array {
  const { column, lag } = components[1];
  const values = new Float32Array(order.length);
  for (let at = 0; at < order.length; at++) values[at] = columns[column][order[at] + lag];
  return values;
}

/** Packs successive tiles until a workgroup has no invocation left for their quads or their blocks. */
function bundle(corners: number[]): Bundles {
  const tiles = new Uint32Array(corners.length);
  const starts: number[] = [];
  const areas: number[] = [];
  let area = 0;
  let quads = GROUP;
  let blocks = GROUP;
  for (let at = 0; at < corners.length; at += 4) {
    const rows = corners[at + 1] - corners[at];
    const columns = corners[at + 3] - corners[at + 2];
    const rowQuads = Math.ceil(rows / 4);
    const columnQuads = Math.ceil(columns / 4);
    if (quads + rowQuads + columnQuads > GROUP || blocks + rowQuads * columnQuads > GROUP) {
      starts.push(at / 4);
      areas.push(area);
      quads = 0;
      blocks = 0;
    }
    tiles[at] = corners[at];
    tiles[at + 1] = corners[at + 2];
    tiles[at + 2] = rows | (columns << 16);
    tiles[at + 3] = quads | (blocks << 16);
    quads += rowQuads + columnQuads;
    blocks += rowQuads * columnQuads;
    area += rows * columns;
  }
  starts.push(corners.length / 4);
  areas.push(area);
  return { tiles, starts, areas };
}
