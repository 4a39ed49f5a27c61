// The Fourier transform, in AssemblyScript. Arguments of type usize are addresses; ../fourier.ts owns the memory.
// A length that is not 2ᵃ3ᵇ follows Bluestein (1970): with kt = (k² + t² − (k − t)²)/2 the transform is a convolution
// with a chirp, which may be padded to such a length.
import { stockham, times } from './passes';

let length: usize = 0;
let bytes: usize = 0;
let work: usize = 0;
let spare: usize = 0;
let roots: usize = 0;
let chirp: usize = 0;
let chirpSpectrum: usize = 0;

export function heapBase(): usize {
  return (__heap_base + 63) & ~63;
}

/** Lays out three arrays of `size` complex numbers from `room` on, and two more if `size` is a padded length. */
export function plan(points: i32, size: i32, room: usize): void {
  length = points;
  bytes = (<usize>size) << 4;
  work = room;
  spare = room + bytes;
  roots = room + 2 * bytes;
  chirp = points === size ? 0 : room + 3 * bytes;
  chirpSpectrum = room + 4 * bytes;
  for (let k = 0; k < size; k++) v128.store(roots + (k << 4), unit((-2 * Math.PI * k) / size));
  if (chirp === 0) return;
  memory.fill(work, 0, bytes);
  for (let k = 0; k < points; k++) {
    const turn = unit((-Math.PI * <f64>((<i64>k * k) % (2 * points))) / points);
    const weight = f64x2.div(conjugate(turn), f64x2.splat(size));
    v128.store(chirp + (k << 4), turn);
    v128.store(work + (k << 4), weight);
    v128.store(work + (((size - k) % size) << 4), weight);
  }
  memory.copy(chirpSpectrum, stockham(work, spare, roots, bytes), bytes);
}

/** In place, on the real and the imaginary parts. */
export function transform(re: usize, im: usize): void {
  for (let k: usize = 0; k < length; k++) {
    const value = v128.load64_lane(im + (k << 3), v128.load64_zero(re + (k << 3)), 1);
    v128.store(work + (k << 4), chirp ? times(value, v128.load(chirp + (k << 4))) : value);
  }
  const result = chirp ? convolved() : stockham(work, spare, roots, bytes);
  for (let k: usize = 0; k < length; k++) {
    let value = v128.load(result + (k << 4));
    if (chirp) value = times(conjugate(value), v128.load(chirp + (k << 4)));
    v128.store64_lane(re + (k << 3), value, 0);
    v128.store64_lane(im + (k << 3), value, 1);
  }
}

/** The conjugate of the convolution, since a forward transform between two conjugations is an inverse one. */
function convolved(): usize {
  memory.fill(work + (length << 4), 0, bytes - (length << 4));
  const spectrum = stockham(work, spare, roots, bytes);
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(work + at, conjugate(times(v128.load(spectrum + at), v128.load(chirpSpectrum + at))));
  }
  return stockham(work, spare, roots, bytes);
}

function unit(angle: f64): v128 {
  return f64x2(Math.cos(angle), Math.sin(angle));
}

function conjugate(value: v128): v128 {
  return f64x2.mul(value, f64x2(1, -1));
}
