import { valuesAt } from '../neighbours/cloud.ts';
import { factorise, logDeterminant, solve } from '../numerics/cholesky.ts';
import { centre } from '../numerics/moments.ts';
import { dot } from '../numerics/products.ts';
import { type Wasm, wasmLoader } from '../numerics/wasm.ts';
import base64 from './kernel/index.ts?wasm';

export interface Shape {
  /** The values that a forecast looks back on. */
  lags: number;
  /** The kernel's width, in the values' units. */
  width: number;
}

interface Fit {
  /** The noise's variance over the function's. */
  noise: number;
  factor: Float64Array;
  weights: Float64Array;
  evidence: number;
}

export type Memory = Wasm<Name>;
type Name = 'growBasis' | 'gram' | 'subtractColumns' | 'addGradients';

/** Where the search for the noise starts without a better guess, its steps, and its limits. */
const NOISE = { usual: 0.01, factor: 4, least: 1e-9, most: 100 };
/** A kernel that the centres already give to within this needs no further centre. */
const LEAST_REST = 1e-9;
/** The vectors that pad a column lie so far out that their kernels vanish. */
const FAR = 1e6;

const createWasm = wasmLoader<Name>(base64);
let shared: Memory | undefined;

/** Models live in the kernel's memory, and only until `work` returns. */
export function withKernelModels<T>(work: (memory: Memory) => T): T {
  shared ??= createWasm();
  const memory = shared;
  return memory.scoped(() => work(memory));
}

/**
 * A Gaussian process for x[t + 1] = f(x[t], x[t − 1], …) + noise, with the kernel exp(−d²/2w²) and the noise of the
 * greatest marginal likelihood: Rasmussen and Williams, Gaussian Processes for Machine Learning (2006). The kernel's
 * matrix is replaced by LLᵀ of bounded rank, by Cholesky's method with pivots, so the cost is linear in the times.
 */
export class KernelModel {
  /** ln of the marginal likelihood, up to a constant for each time. */
  readonly evidence: number;
  readonly noise: number;
  private readonly stride: number;
  /** Addresses: of the delay vectors, and of L's columns, which the targets follow. */
  private readonly vectors: number;
  private readonly basis: number;
  /** The place among the times of each column's centre. */
  private readonly pivots: Int32Array;
  private readonly fit: Fit;

  constructor(
    private readonly wasm: Memory,
    private readonly values: Float64Array,
    private readonly times: Uint32Array,
    readonly shape: Shape,
    { rank: most, noise = NOISE.usual }: { rank: number; noise?: number },
  ) {
    const { growBasis, gram } = wasm.kernels;
    const stride = strideOf(times);
    this.stride = stride;
    this.vectors = this.load(times);
    this.basis = wasm.allocate((most + 1) * stride);
    const [rests, pivots, products] = [stride, 4 * most, 4 * (most + 1) * (most + 2)].map((bytes) =>
      wasm.allocate(bytes),
    );
    this.view(rests, stride / 8)
      .fill(0)
      .fill(1, 0, times.length);
    const rank = growBasis(
      this.basis,
      pivots,
      rests,
      this.vectors,
      stride,
      shape.lags,
      shape.width,
      most,
      LEAST_REST,
    );
    this.pivots = wasm.counters(pivots, rank).slice();
    const targets = this.view(this.basis + rank * stride, stride / 8).fill(0);
    centre(valuesAt(values, times, 1, targets.subarray(0, times.length)));
    gram(products, this.basis, stride, rank + 1);
    this.fit = likeliestFit(this.view(products, ((rank + 1) * (rank + 2)) / 2), rank, times.length, noise);
    ({ evidence: this.evidence, noise: this.noise } = this.fit);
  }

  /** The error at each time of a forecast by the model that was fitted without that time. */
  leaveOneOut(): Float64Array {
    const { wasm, stride, basis, times } = this;
    const rank = this.pivots.length;
    const [factor, weights] = [this.fit.factor, this.fit.weights].map((numbers) => wasm.copyIn(numbers));
    const copy = wasm.allocate((rank + 1) * stride);
    this.view(copy, ((rank + 1) * stride) / 8).set(this.view(basis, ((rank + 1) * stride) / 8));
    wasm.kernels.subtractColumns(copy + rank * stride, basis, stride, rank, weights, 8, 1);
    const kept = new Float64Array(times.length).fill(1 - 1 / times.length);
    for (let i = 0, row = 0; i < rank; row += ++i) {
      wasm.kernels.subtractColumns(
        copy + i * stride,
        copy,
        stride,
        i,
        factor + 8 * row,
        8,
        1 / this.fit.factor[row + i],
      );
      const whitened = this.view(copy + i * stride, times.length);
      for (let t = 0; t < kept.length; t++) kept[t] -= whitened[t] * whitened[t];
    }
    return this.view(copy + rank * stride, times.length).map(
      (error, t) => error / Math.max(kept[t], 1 / times.length ** 2),
    );
  }

  /** ln of the factor by which f's Jacobian stretches a displacement, at each of these times, which follow each other. */
  logGrowths(times: Uint32Array): Float64Array {
    const { wasm, pivots } = this;
    const { lags, width } = this.shape;
    const stride = strideOf(times);
    const [vectors, spare, address] = [this.load(times), wasm.allocate(stride), wasm.allocate(lags * stride)];
    const gradients = this.view(address, (lags * stride) / 8).fill(0);
    for (const [i, height] of this.heights().entries()) {
      const own = this.vectors + 8 * pivots[i];
      wasm.kernels.addGradients(address, spare, vectors, stride, own, this.stride, lags, width, height);
    }
    const displacement = new Float64Array(lags).fill(1 / Math.sqrt(lags));
    const growths = new Float64Array(times.length);
    for (let t = 0; t < growths.length; t++) {
      let change = 0;
      for (let c = lags - 1; c >= 0; c--) {
        change += gradients[(c * stride) / 8 + t] * displacement[c];
        if (c > 0) displacement[c] = displacement[c - 1];
      }
      displacement[0] = Math.abs(change) > Number.EPSILON ? change : Number.EPSILON;
      const length = Math.sqrt(dot(displacement, displacement));
      for (let c = 0; c < lags; c++) displacement[c] /= length;
      growths[t] = Math.log(length);
    }
    return growths;
  }

  /** f is a sum of kernels at the centres. Their heights follow from the triangle that L has in the centres' rows. */
  private heights(): Float64Array {
    const heights = this.fit.weights.slice();
    for (let i = heights.length - 1; i >= 0; i--) {
      const column = this.view(this.basis + i * this.stride, this.times.length);
      for (let j = i + 1; j < heights.length; j++) heights[i] -= column[this.pivots[j]] * heights[j];
      heights[i] /= column[this.pivots[i]];
    }
    return heights;
  }

  /** The address of the delay vectors at these times, a column for each lag. */
  private load(times: Uint32Array): number {
    const stride = strideOf(times);
    const address = this.wasm.allocate(this.shape.lags * stride);
    for (let c = 0; c < this.shape.lags; c++) {
      const column = this.view(address + c * stride, stride / 8).fill(FAR);
      valuesAt(this.values, times, -c, column.subarray(0, times.length));
    }
    return address;
  }

  private view(address: number, length: number): Float64Array {
    return new Float64Array(this.wasm.kernels.memory.buffer, address, length);
  }
}

function strideOf(times: Uint32Array): number {
  return 64 * Math.ceil(times.length / 8);
}

/** `products` are those of L's columns and the targets, as a lower triangle. The likelihood has one peak, so it is climbed. */
function likeliestFit(products: Float64Array, rank: number, count: number, start: number): Fit {
  const size = (rank * (rank + 1)) / 2;
  const [withTargets, squares] = [products.subarray(size, size + rank), products[size + rank]];
  function fitAt(noise: number): Fit {
    const [factor, weights] = [products.slice(0, size), withTargets.slice()];
    factorise(factor, rank, noise);
    solve(factor, weights);
    const misfit = Math.max(squares - dot(weights, withTargets), NOISE.least * squares, Number.MIN_VALUE);
    const complexity = logDeterminant(factor, rank) - rank * Math.log(noise);
    return { noise, factor, weights, evidence: -(count * Math.log(misfit) + complexity) / 2 };
  }
  let best = fitAt(start);
  for (const ratio of [1 / NOISE.factor, NOISE.factor]) {
    while (best.noise * ratio > NOISE.least && best.noise * ratio < NOISE.most) {
      const next = fitAt(best.noise * ratio);
      if (!(next.evidence > best.evidence)) break;
      best = next;
    }
    if (best.noise !== start) break;
  }
  return best;
}
