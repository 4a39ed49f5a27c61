// Stockham's Fourier transform, which sorts its output as it goes. A complex number is one vector: real, imaginary.
// Sizes and strides are in bytes, so that the root exp(−2πik/n) lies as far into `roots` as value k into the data.

export function times(a: v128, b: v128): v128 {
  return rotate(a, v128.shuffle<f64>(b, b, 0, 0), f64x2.mul(v128.shuffle<f64>(b, b, 1, 1), f64x2(-1, 1)));
}

/** `cos` holds the real part twice, and `sin` the imaginary part as (−s, s). */
function rotate(a: v128, cos: v128, sin: v128): v128 {
  return f64x2.add(f64x2.mul(a, cos), f64x2.mul(v128.shuffle<f64>(a, a, 1, 0), sin));
}

function cosAt(root: usize): v128 {
  return v128.load64_splat(root);
}

function sinAt(root: usize): v128 {
  return f64x2.mul(v128.load64_splat(root, 8), f64x2(-1, 1));
}

/** −i times `size` times a. */
function turnedBack(a: v128, size: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(a, a, 1, 0), size);
}

function radix2(from: usize, to: usize, roots: usize, bytes: usize, stride: usize): void {
  const part = bytes / 2;
  for (let k: usize = 0; k < part; k += stride) {
    const cos = cosAt(roots + k);
    const sin = sinAt(roots + k);
    for (let i = from + k, o = to + 2 * k, end = i + stride; i < end; i += 16, o += 16) {
      const a = v128.load(i);
      const b = v128.load(i + part);
      v128.store(o, f64x2.add(a, b));
      v128.store(o + stride, rotate(f64x2.sub(a, b), cos, sin));
    }
  }
}

function radix3(from: usize, to: usize, roots: usize, bytes: usize, stride: usize): void {
  const part = bytes / 3;
  const height = f64x2.mul(f64x2.splat(Math.sqrt(0.75)), f64x2(1, -1));
  const half = f64x2.splat(0.5);
  for (let k: usize = 0; k < part; k += stride) {
    const cos1 = cosAt(roots + k);
    const sin1 = sinAt(roots + k);
    const cos2 = cosAt(roots + 2 * k);
    const sin2 = sinAt(roots + 2 * k);
    for (let i = from + k, o = to + 3 * k, end = i + stride; i < end; i += 16, o += 16) {
      const a = v128.load(i);
      const b = v128.load(i + part);
      const c = v128.load(i + 2 * part);
      const sum = f64x2.add(b, c);
      const middle = f64x2.sub(a, f64x2.mul(sum, half));
      const side = turnedBack(f64x2.sub(b, c), height);
      v128.store(o, f64x2.add(a, sum));
      v128.store(o + stride, rotate(f64x2.add(middle, side), cos1, sin1));
      v128.store(o + 2 * stride, rotate(f64x2.sub(middle, side), cos2, sin2));
    }
  }
}

function radix4(from: usize, to: usize, roots: usize, bytes: usize, stride: usize): void {
  const part = bytes / 4;
  const unit = f64x2(1, -1);
  for (let k: usize = 0; k < part; k += stride) {
    const cos1 = cosAt(roots + k);
    const sin1 = sinAt(roots + k);
    const cos2 = cosAt(roots + 2 * k);
    const sin2 = sinAt(roots + 2 * k);
    const cos3 = cosAt(roots + 3 * k);
    const sin3 = sinAt(roots + 3 * k);
    for (let i = from + k, o = to + 4 * k, end = i + stride; i < end; i += 16, o += 16) {
      const a = v128.load(i);
      const b = v128.load(i + part);
      const c = v128.load(i + 2 * part);
      const d = v128.load(i + 3 * part);
      const even = f64x2.add(a, c);
      const odd = f64x2.add(b, d);
      const across = f64x2.sub(a, c);
      const side = turnedBack(f64x2.sub(b, d), unit);
      v128.store(o, f64x2.add(even, odd));
      v128.store(o + stride, rotate(f64x2.add(across, side), cos1, sin1));
      v128.store(o + 2 * stride, rotate(f64x2.sub(even, odd), cos2, sin2));
      v128.store(o + 3 * stride, rotate(f64x2.sub(across, side), cos3, sin3));
    }
  }
}

/** Transforms 2ᵃ3ᵇ values, overwriting both arrays. Returns the one that holds the result. */
export function stockham(from: usize, to: usize, roots: usize, bytes: usize): usize {
  for (let stride: usize = 16; stride < bytes; ) {
    const left = bytes / stride;
    const radix: usize = left % 4 === 0 ? 4 : left % 2 === 0 ? 2 : 3;
    if (radix === 4) radix4(from, to, roots, bytes, stride);
    else if (radix === 2) radix2(from, to, roots, bytes, stride);
    else radix3(from, to, roots, bytes, stride);
    stride *= radix;
    const written = to;
    to = from;
    from = written;
  }
  return from;
}
