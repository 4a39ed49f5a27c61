// Sorts vectors into random groups and, within a group, into boxes. Two vectors that are close on the boxed
// components lie in the same or in neighbouring boxes.
import type { PairProblem } from '../compute/contract.ts';
import { hash32 } from '../random.ts';

export interface Boxing {
  groups: number;
  /** The share of the vectors that take part. */
  share: number;
  /** How many leading components are boxed. */
  boxed: 0 | 1 | 2;
  /** In the problem's units. */
  side: number;
  seed: number;
}

/** A strip is a group's boxes with the same place on the first component; `cells` tell the place on the second. */
export interface Boxes {
  /** Vector indices, by strip, then cell, then time. */
  order: Uint32Array;
  cells: Uint16Array;
  /** Where each strip ends in `order`. Each group's last strip is empty, which keeps the groups apart. */
  stripEnds: Uint32Array;
}

const MAX_CELLS = 2 ** 16;
const MAX_STRIPS = 2 ** 22;
/** Boxes are a little wider than asked, since an f32 difference may have been rounded down. */
const SIDE_MARGIN = 1 + 2 ** -16;

/** Buffers are kept between sortings: each result is valid until the next. */
export class BoxSorter {
  private readonly byCell: Uint32Array;
  private readonly stripByCell: Uint32Array;
  private readonly order: Uint32Array;
  private readonly cells: Uint16Array;

  constructor(private readonly problem: PairProblem) {
    this.byCell = new Uint32Array(problem.vectors);
    this.stripByCell = new Uint32Array(problem.vectors);
    this.order = new Uint32Array(problem.vectors);
    this.cells = new Uint16Array(problem.vectors);
  }

  sort({ groups, share, boxed, side, seed }: Boxing): Boxes {
    const across = this.axis(0, boxed > 0 ? side : Infinity, Math.floor(MAX_STRIPS / groups));
    const along = this.axis(boxed > 1 ? 1 : 0, boxed > 1 ? side : Infinity, MAX_CELLS);
    const stripEnds = new Uint32Array(groups * (across.count + 1));
    const cellEnds = new Uint32Array(along.count);
    // Two stable counting sorts, by cell and then by strip. The outputs serve as scratch for the first.
    const { order, cells, byCell, stripByCell } = this;
    const kept = assignBoxes({ across, along, groups, share, seed }, order, cells, stripEnds, cellEnds);
    toStarts(stripEnds);
    toStarts(cellEnds);
    for (let i = 0; i < order.length; i++) {
      if (order[i] === LEFT_OUT) continue;
      const at = cellEnds[cells[i]]++;
      byCell[at] = i;
      stripByCell[at] = order[i];
    }
    for (let cell = 0, from = 0; cell < cellEnds.length; cell++) {
      for (const end = cellEnds[cell]; from < end; from++) {
        const at = stripEnds[stripByCell[from]]++;
        order[at] = byCell[from];
        cells[at] = cell;
      }
    }
    return { order: order.subarray(0, kept), cells, stripEnds };
  }

  private axis(component: number, side: number, most: number): Axis {
    const { column, lag } = this.problem.components[component];
    const values = this.problem.columns[column].subarray(lag);
    const density = 1 / (side * SIDE_MARGIN);
    // Values lie within ±1 of their mean at 0. Those beyond the outermost boxes join them, and stay neighbours.
    const count = Math.max(1, Math.min(most, Math.ceil(2 * density)));
    return { values, density, count };
  }
}

interface Axis {
  values: Float32Array;
  density: number;
  count: number;
}

const LEFT_OUT = 0xffffffff;

function assignBoxes(
  {
    across,
    along,
    groups,
    share,
    seed,
  }: { across: Axis; along: Axis; groups: number; share: number; seed: number },
  strips: Uint32Array,
  cells: Uint16Array,
  stripSizes: Uint32Array,
  cellSizes: Uint32Array,
): number {
  const groupsPerHash = groups / share / 2 ** 32;
  const key = hash32(seed) | 0;
  let kept = 0;
  for (let i = 0; i < strips.length; i++) {
    const group = Math.floor(hash32(hash32(i) ^ key) * groupsPerHash);
    if (group >= groups) {
      strips[i] = LEFT_OUT;
      continue;
    }
    const strip = group * (across.count + 1) + place(across, i);
    const cell = place(along, i);
    strips[i] = strip;
    cells[i] = cell;
    stripSizes[strip]++;
    cellSizes[cell]++;
    kept++;
  }
  return kept;
}

function place({ values, density, count }: Axis, i: number): number {
  const position = values[i] * density + count / 2;
  if (position < 0) return 0;
  return position < count ? position | 0 : count - 1;
}

function toStarts(sizes: Uint32Array): void {
  for (let i = 0, start = 0; i < sizes.length; i++) {
    const size = sizes[i];
    sizes[i] = start;
    start += size;
  }
}
