import { TILE_SIDE, type TileUnit } from '../compute/contract.ts';
import type { Boxes } from './boxes.ts';

/** Tiles over a sorted list of vectors, laid out as in a TileUnit. */
export class Tiling {
  count = 0;
  /** The pairs a < b in all tiles. */
  pairs = 0;
  private tiles = new Uint32Array(4 * 1024);
  private pairsBefore = new Float64Array(1024 + 1);

  constructor(private readonly order: Uint32Array) {}

  /** Adds the pairs a < b of a block of any size. */
  add(firstRow: number, endRow: number, firstColumn: number, endColumn: number): void {
    for (let row = firstRow; row < endRow; row += TILE_SIDE) {
      const rows = Math.min(TILE_SIDE, endRow - row);
      for (let column = Math.max(firstColumn, row + 1); column < endColumn; column += TILE_SIDE) {
        const columns = Math.min(TILE_SIDE, endColumn - column);
        const below = Math.min(columns, Math.max(0, row + rows - column));
        this.pairs += rows * columns - (below * (below + 1)) / 2;
        this.push(row, row + rows, column, column + columns);
      }
    }
  }

  cost(first: number, end: number): number {
    return this.pairsBefore[end] - this.pairsBefore[first];
  }

  /** Carries only the stretch of the list that these tiles use. */
  unit(first: number, end: number, theiler: number): TileUnit {
    const tiles = this.tiles.slice(4 * first, 4 * end);
    let low = tiles[0];
    let high = 0;
    for (let at = 0; at < tiles.length; at += 4) {
      low = Math.min(low, tiles[at]);
      high = Math.max(high, tiles[at + 1], tiles[at + 3]);
    }
    for (let at = 0; at < tiles.length; at++) tiles[at] -= low;
    return { kind: 'tiles', order: this.order.slice(low, high), tiles, theiler };
  }

  private push(firstRow: number, endRow: number, firstColumn: number, endColumn: number): void {
    const at = 4 * this.count;
    if (at === this.tiles.length) this.grow();
    this.tiles[at] = firstRow;
    this.tiles[at + 1] = endRow;
    this.tiles[at + 2] = firstColumn;
    this.tiles[at + 3] = endColumn;
    this.pairsBefore[++this.count] = this.pairs;
  }

  private grow(): void {
    const { tiles, pairsBefore } = this;
    this.tiles = new Uint32Array(2 * tiles.length);
    this.pairsBefore = new Float64Array(2 * this.count + 1);
    this.tiles.set(tiles);
    this.pairsBefore.set(pairsBefore);
  }
}

/** Covers once each pair in the same or in neighbouring boxes. Null if those are more than `mostPairs`. */
export function neighbourTiles({ order, cells, stripEnds }: Boxes, mostPairs: number): Tiling | null {
  const tiling = new Tiling(order);
  for (let strip = 0, first = 0; strip + 1 < stripEnds.length; strip++) {
    const stripEnd = stripEnds[strip];
    const nextEnd = stripEnds[strip + 1];
    let ahead = first;
    let besideFirst = stripEnd;
    let besideEnd = stripEnd;
    while (first < stripEnd) {
      const cell = cells[first];
      let end = first + 1;
      while (end < stripEnd && cells[end] === cell) end++;
      while (ahead < stripEnd && cells[ahead] <= cell + 1) ahead++;
      while (besideFirst < nextEnd && cells[besideFirst] < cell - 1) besideFirst++;
      while (besideEnd < nextEnd && cells[besideEnd] <= cell + 1) besideEnd++;
      const partners = ahead - (first + end + 1) / 2 + besideEnd - besideFirst;
      if (tiling.pairs + (end - first) * partners > mostPairs) return null;
      tiling.add(first, end, first, ahead);
      tiling.add(first, end, besideFirst, besideEnd);
      first = end;
    }
  }
  return tiling;
}

/** The pairs within groups that the Theiler window admits, where nothing is boxed and each strip is in time order. */
export function admittedInGroups({ order, stripEnds }: Boxes, theiler: number): number {
  let pairs = 0;
  for (let strip = 0, a = 0; strip < stripEnds.length; strip++) {
    const end = stripEnds[strip];
    for (let b = a; a < end; a++) {
      while (b < end && order[b] - order[a] <= theiler) b++;
      pairs += end - b;
    }
  }
  return pairs;
}
