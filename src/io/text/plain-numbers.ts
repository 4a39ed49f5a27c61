// Drives the WebAssembly parser, which sees the text through a window that slides along it.
import { wasmLoader } from '../../numerics/wasm.ts';
import base64 from './kernel/index.ts?wasm';

type Constant =
  | 'WINDOW'
  | 'WINDOW_BYTES'
  | 'VALUES'
  | 'STARTS'
  | 'BATCH_VALUES'
  | 'COLUMNS'
  | 'MAY_BE_TEXT'
  | 'POWERS'
  | 'LARGEST_POWER';

export interface PlainColumn {
  mark: number;
  mayBeText: boolean;
}

export interface RowTarget {
  columns: Float64Array[];
  starts: Uint32Array;
  /** The rows that are filled. */
  count: number;
}

/** The window slides before fewer bytes than this are left in it. Longer rows may take the general path. */
const LEAST_AHEAD = 1 << 15;

/** One instance serves all texts, since reading is synchronous. */
let kernel: ReturnType<typeof instantiate> | undefined;

/** The fast path for one text. Whatever it declines, the general parser reads to the same result. */
export class PlainNumbers {
  private readonly kernel;
  private readonly bytes: Uint8Array;
  private readonly id = Symbol();
  private first = 0;
  private end = 0;
  private styled: PlainColumn[] | null = null;

  constructor(bytes: Uint8Array) {
    kernel ??= instantiate();
    this.kernel = kernel;
    this.bytes = bytes;
  }

  /** Parses the number at `at` into `values[index]` and returns where it ends, or −1. */
  number(at: number, mark: number, values: Float64Array, index: number): number {
    const { kernel } = this;
    const start = this.locate(at);
    const end = kernel.scanNumber(start, mark, kernel.values.byteOffset);
    values[index] = kernel.values[0];
    return end === 0 ? -1 : at + end - start;
  }

  /** Appends a batch of plain rows, if the line at `at` is one, and returns where the next line starts. */
  rows(at: number, columns: PlainColumn[], delimiter: number, target: RowTarget): number {
    const { scanRows, values, starts, styles, mayBeText } = this.kernel;
    const from = this.locate(at);
    if (this.styled !== columns)
      styles.set(columns.map((column) => column.mark | (column.mayBeText ? mayBeText : 0)));
    this.styled = columns;
    const room = Math.min(Math.floor(values.length / columns.length), target.starts.length - target.count);
    const rows = scanRows(from, at, room, columns.length, delimiter);
    if (rows === 0) return at;
    for (const [c, column] of target.columns.entries()) {
      column.set(values.subarray(c * room, c * room + rows), target.count);
    }
    target.starts.set(starts.subarray(0, rows), target.count);
    target.count += rows;
    return starts[rows];
  }

  /** The address of the byte at `at`, after sliding the window there if need be. */
  private locate(at: number): number {
    const { kernel, bytes } = this;
    const ours = kernel.owner === this.id;
    if (!ours) this.styled = null;
    if (!ours || at < this.first || (at + LEAST_AHEAD > this.end && this.end < bytes.length)) {
      const part = bytes.subarray(at, at + kernel.window.length - 1);
      kernel.window.set(part);
      kernel.window[part.length] = 0;
      kernel.owner = this.id;
      this.first = at;
      this.end = at + part.length;
    }
    return kernel.window.byteOffset + at - this.first;
  }
}

function instantiate() {
  const { kernels } = wasmLoader<'scanNumber' | 'scanRows'>(base64)();
  const { memory, scanNumber, scanRows } = kernels;
  const constant = (name: Constant): number =>
    (kernels as unknown as Record<Constant, WebAssembly.Global>)[name].value;
  const batch = constant('BATCH_VALUES');
  const powers = powersOfTen(constant('LARGEST_POWER'));
  new Float64Array(memory.buffer, constant('POWERS'), powers.length).set(powers);
  return {
    scanNumber,
    scanRows,
    window: new Uint8Array(memory.buffer, constant('WINDOW'), constant('WINDOW_BYTES')),
    values: new Float64Array(memory.buffer, constant('VALUES'), batch),
    starts: new Uint32Array(memory.buffer, constant('STARTS'), batch + 1),
    styles: new Uint8Array(memory.buffer, constant('COLUMNS'), batch),
    mayBeText: constant('MAY_BE_TEXT'),
    owner: Symbol(),
  };
}

/** Each power of ten as the sum of two doubles, good to 106 bits. */
function powersOfTen(largest: number): number[] {
  return Array.from({ length: 2 * largest + 1 }, (_, i) => {
    const power = BigInt(i - largest);
    const scale = power < 0 ? 1n << 600n : 1n;
    const scaled = power < 0 ? scale / 10n ** -power : 10n ** power;
    const high = Number(scaled);
    return [high / Number(scale), Number(scaled - BigInt(high)) / Number(scale)];
  }).flat();
}
