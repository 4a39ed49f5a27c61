// Matrix products for the fit, on the kernel of the Gaussian process. They are five times as fast as plain loops.
import base64 from '../../src/diagnosis/kernel/index.ts?wasm';
import { wasmLoader } from '../../src/numerics/wasm.ts';

/** Rows are padded to `stride` numbers, a multiple of eight. */
export interface Matrix {
  rows: number;
  columns: number;
  stride: number;
  cells: Float64Array;
}

const ROOM = 2 ** 23;

export class Matrices {
  private readonly wasm = wasmLoader<'subtractColumns'>(base64)();

  constructor() {
    // The memory grows once, since growing it would end the views of it.
    this.wasm.scoped(() => this.wasm.allocate(ROOM));
  }

  zeros(rows: number, columns: number): Matrix {
    const stride = 8 * Math.ceil(columns / 8);
    const address = this.wasm.allocate(8 * rows * stride);
    return {
      rows,
      columns,
      stride,
      cells: new Float64Array(this.wasm.kernels.memory.buffer, address, rows * stride),
    };
  }

  /** product = left × right, or with left transposed. The product's rows are padded as right's are. */
  multiply(product: Matrix, left: Matrix, right: Matrix, isTransposed = false): void {
    const [down, across] = isTransposed ? [8, 8 * left.stride] : [8 * left.stride, 8];
    product.cells.fill(0);
    for (let row = 0; row < product.rows; row++) {
      const [target, weights] = [
        product.cells.byteOffset + 8 * row * product.stride,
        left.cells.byteOffset + row * down,
      ];
      this.wasm.kernels.subtractColumns(
        target,
        right.cells.byteOffset,
        8 * right.stride,
        right.rows,
        weights,
        across,
        -1,
      );
    }
  }
}
