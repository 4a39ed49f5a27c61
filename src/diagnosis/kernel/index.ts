// The loops of ../kernel-model.ts, in f64. A matrix is its columns, `stride` bytes apart, which is a multiple of 64.

export function heapBase(): usize {
  return __heap_base;
}

/**
 * Cholesky's factor of the kernel's matrix, a column at a time, each at the vector that the earlier ones stand for
 * least well. `rests` start as 1 for each vector, and 0 for the padding. Returns the columns made.
 */
export function growBasis(
  basis: usize,
  pivots: usize,
  rests: usize,
  vectors: usize,
  stride: usize,
  lags: usize,
  width: f64,
  most: usize,
  leastRest: f64,
): usize {
  let pivot: usize = 0;
  let rank: usize = 0;
  for (; rank < most && load<f64>(rests + pivot) > leastRest; rank++) {
    const column = basis + rank * stride;
    store<u32>(pivots + (rank << 2), <u32>(pivot >> 3));
    fillKernel(column, vectors, stride, vectors + pivot, stride, lags, width);
    subtractColumns(column, basis, stride, rank, basis + pivot, stride, 1 / sqrt(load<f64>(rests + pivot)));
    let largest: f64 = -1;
    for (let at: usize = 0; at < stride; at += 8) {
      const rest = load<f64>(rests + at) - load<f64>(column + at) * load<f64>(column + at);
      store<f64>(rests + at, rest);
      if (rest > largest) {
        largest = rest;
        pivot = at;
      }
    }
  }
  return rank;
}

/** The products of all pairs of columns, as the rows of a lower triangle. */
export function gram(products: usize, columns: usize, stride: usize, count: usize): void {
  const end = columns + count * stride;
  for (let a = columns; a < end; a += stride) {
    for (let b = columns; b <= a; b += stride) {
      let first = f64x2.splat(0);
      let second = first;
      let third = first;
      let fourth = first;
      for (let at: usize = 0; at < stride; at += 64) {
        first = f64x2.add(first, f64x2.mul(v128.load(a + at), v128.load(b + at)));
        second = f64x2.add(second, f64x2.mul(v128.load(a + at, 16), v128.load(b + at, 16)));
        third = f64x2.add(third, f64x2.mul(v128.load(a + at, 32), v128.load(b + at, 32)));
        fourth = f64x2.add(fourth, f64x2.mul(v128.load(a + at, 48), v128.load(b + at, 48)));
      }
      const sum = f64x2.add(f64x2.add(first, second), f64x2.add(third, fourth));
      store<f64>(products, f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
      products += 8;
    }
  }
}

/** column = scale × (column − Σ weight[j] × columns[j]), where the weights are `spacing` bytes apart. */
export function subtractColumns(
  column: usize,
  columns: usize,
  stride: usize,
  count: usize,
  weights: usize,
  spacing: usize,
  scale: f64,
): void {
  const scales = f64x2.splat(scale);
  for (let at: usize = 0; at < stride; at += 64) {
    let first = v128.load(column + at);
    let second = v128.load(column + at, 16);
    let third = v128.load(column + at, 32);
    let fourth = v128.load(column + at, 48);
    for (let j: usize = 0, from = columns + at, place = weights; j < count; j++) {
      const weight = v128.load64_splat(place);
      first = f64x2.sub(first, f64x2.mul(weight, v128.load(from)));
      second = f64x2.sub(second, f64x2.mul(weight, v128.load(from, 16)));
      third = f64x2.sub(third, f64x2.mul(weight, v128.load(from, 32)));
      fourth = f64x2.sub(fourth, f64x2.mul(weight, v128.load(from, 48)));
      from += stride;
      place += spacing;
    }
    v128.store(column + at, f64x2.mul(first, scales));
    v128.store(column + at, f64x2.mul(second, scales), 16);
    v128.store(column + at, f64x2.mul(third, scales), 32);
    v128.store(column + at, f64x2.mul(fourth, scales), 48);
  }
}

/** Adds the gradient of height × kernel at each vector. The centre's components are `spacing` bytes apart. */
export function addGradients(
  gradients: usize,
  spare: usize,
  vectors: usize,
  stride: usize,
  centre: usize,
  spacing: usize,
  lags: usize,
  width: f64,
  height: f64,
): void {
  fillKernel(spare, vectors, stride, centre, spacing, lags, width);
  const scale = f64x2.splat(height / (width * width));
  for (let c: usize = 0; c < lags; c++) {
    const own = v128.load64_splat(centre + c * spacing);
    for (let at: usize = 0, place = c * stride; at < stride; at += 16, place += 16) {
      const slope = f64x2.mul(
        f64x2.mul(scale, v128.load(spare + at)),
        f64x2.sub(own, v128.load(vectors + place)),
      );
      v128.store(gradients + place, f64x2.add(v128.load(gradients + place), slope));
    }
  }
}

/** exp(−d²/2w²), for the distance d of each vector from the centre. */
function fillKernel(
  column: usize,
  vectors: usize,
  stride: usize,
  centre: usize,
  spacing: usize,
  lags: usize,
  width: f64,
): void {
  const scale = f64x2.splat(-Math.LOG2E / (2 * width * width));
  for (let at: usize = 0; at < stride; at += 16) {
    let squares = f64x2.splat(0);
    for (let c: usize = 0; c < lags; c++) {
      const difference = f64x2.sub(
        v128.load(vectors + c * stride + at),
        v128.load64_splat(centre + c * spacing),
      );
      squares = f64x2.add(squares, f64x2.mul(difference, difference));
    }
    // Smaller kernels count for nothing, and their products would be subnormal, which is slow.
    v128.store(column + at, f64x2.pmax(f64x2.mul(squares, scale), f64x2.splat(-100)));
  }
  for (let at = column; at < column + stride; at += 16) v128.store(at, powerOfTwo(v128.load(at)));
}

/** To 10⁻¹⁵, by Padé's approximant of the exponential on what is left of the nearest whole power. */
function powerOfTwo(power: v128): v128 {
  // Adding this leaves the rounded power, with the exponent's bias, in the low bits.
  const shift = f64x2.splat(6755399441055744 + 1023);
  const shifted = f64x2.add(power, shift);
  const x = f64x2.mul(f64x2.sub(power, f64x2.sub(shifted, shift)), f64x2.splat(Math.LN2));
  const square = f64x2.mul(x, x);
  const even = f64x2.add(
    f64x2.splat(30240),
    f64x2.mul(square, f64x2.add(f64x2.splat(3360), f64x2.mul(square, f64x2.splat(30)))),
  );
  const odd = f64x2.mul(
    x,
    f64x2.add(f64x2.splat(15120), f64x2.mul(square, f64x2.add(f64x2.splat(420), square))),
  );
  return f64x2.mul(f64x2.div(f64x2.add(even, odd), f64x2.sub(even, odd)), i64x2.shl(shifted, 52));
}
