import { checkShape, MAX_ROWS, MAX_VALUES } from '../limits.ts';

/** Untouched memory costs nothing, and growing costs a copy. */
const SPARE_CAPACITY = 1.3;

/** Growing columns of equal length, with the offset of each row in its text. */
export class RowStore {
  count = 0;
  columns: Float64Array[];
  starts: Uint32Array = new Uint32Array(0);

  constructor(width: number, expected: number) {
    this.columns = Array.from({ length: width }, () => new Float64Array(0));
    this.resize(expected * SPARE_CAPACITY);
  }

  grow(): void {
    checkShape(this.count, this.columns.length);
    this.resize(2 * this.count);
  }

  /** Moves the row just read down, behind one missing row for each blank line. */
  insertMissing(lines: number, start: number): void {
    const row = this.count + lines;
    checkShape(row + 1, this.columns.length);
    if (row >= this.starts.length) this.resize(2 * row);
    for (const column of this.columns) {
      column[row] = column[this.count];
      column.fill(Number.NaN, this.count, row);
    }
    this.starts.fill(start, this.count, row);
    this.count = row;
  }

  private resize(rows: number): void {
    const capacity = Math.ceil(Math.min(rows, MAX_ROWS, MAX_VALUES / this.columns.length)) + 1;
    const moved = <T extends Float64Array | Uint32Array>(old: T, larger: T): T => {
      larger.set(old);
      return larger;
    };
    this.columns = this.columns.map((column) => moved(column, new Float64Array(capacity)));
    this.starts = moved(this.starts, new Uint32Array(capacity));
  }
}
