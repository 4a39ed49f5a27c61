import code from '../../../../shaders/pair-tiles.wgsl?raw';
import type { PairProblem, TileUnit } from '../../contract.ts';
import type { Plan } from '../kernel.ts';
import { addRows, GROUP, passCount, workgroupsFor } from './histogram.ts';
import { cellCount, pairShader } from './pair-problem.ts';

const CELLS_PER_BLOCK = 16;

interface Bundles {
  /** As the shader's `Tile`. */
  tiles: Uint32Array;
  /** Each bundle's first tile, then the end of the last. */
  starts: number[];
  /** The area of the tiles before each of those. */
  areas: number[];
}

export function tilePlan(problem: PairProblem, unit: TileUnit): Plan {
  const { components, thresholds, vectors } = problem;
  const cells = cellCount(problem);
  const { tiles, starts, areas } = bundle(unit.tiles);
  const theiler = Math.min(unit.theiler, vectors);
  const count = (first: number, end: number): number => areas[end] - areas[first];
  return {
    shader: pairShader('pair-tiles', code, problem),
    inputs: [[unit.order], [tiles], [Uint32Array.from(starts)]],
    first: 0,
    end: starts.length - 1,
    resultLength: cells,
    mostItems: Infinity,
    count,
    cost: (first, end) => (end - first) * GROUP * CELLS_PER_BLOCK * components.length * passCount(cells),
    batch: (first, end) => ({
      dispatches: [{ params: [first, end, theiler], workgroups: workgroupsFor(end - first, cells) }],
      outputWords: cells,
      collect: (output, result) => addRows(result, output, thresholds.length + 1, () => count(first, end)),
    }),
  };
}

/** Packs successive tiles until a workgroup has no invocation left for their quads or their blocks. */
function bundle(corners: Uint32Array): Bundles {
  const tiles = new Uint32Array(corners.length);
  const starts: number[] = [];
  const areas: number[] = [];
  let count = 0;
  let area = 0;
  let quads = GROUP;
  let blocks = GROUP;
  for (let at = 0; at < corners.length; at += 4) {
    const rows = corners[at + 1] - corners[at];
    const columns = corners[at + 3] - corners[at + 2];
    if (rows * columns === 0) continue;
    const rowQuads = Math.ceil(rows / 4);
    const columnQuads = Math.ceil(columns / 4);
    if (quads + rowQuads + columnQuads > GROUP || blocks + rowQuads * columnQuads > GROUP) {
      starts.push(count);
      areas.push(area);
      quads = 0;
      blocks = 0;
    }
    tiles[4 * count] = corners[at];
    tiles[4 * count + 1] = corners[at + 2];
    tiles[4 * count + 2] = rows | (columns << 16);
    tiles[4 * count + 3] = quads | (blocks << 16);
    quads += rowQuads + columnQuads;
    blocks += rowQuads * columnQuads;
    area += rows * columns;
    count++;
  }
  starts.push(count);
  areas.push(area);
  return { tiles, starts, areas };
}
