// What the pair kernels share: the problem, its norm and its bins.

override EUCLIDEAN: bool;
override BIT_GRID: bool;

struct Problem {
  vectors: u32,
  dimensions: u32,
  bins: u32,
  // A measure's slot is (bits >> shift) - firstSlot, held within 0..lastSlot.
  shift: u32,
  firstSlot: u32,
  lastSlot: u32,
  // The first stride of a binary search among one slot's thresholds.
  stride: u32,
  // Where each component of vector 0 lies in `series`.
  starts: array<u32, 64>,
  // Unless BIT_GRID: the lowest bin of each slot, then the thresholds' bits.
  table: array<u32>,
}

@group(0) @binding(2) var<storage> series: array<f32>;
@group(0) @binding(3) var<storage> problem: Problem;

// The measure with one more component.
fn extend(measure: vec4f, difference: vec4f) -> vec4f {
  if (EUCLIDEAN) {
    return measure + difference * difference;
  }
  return max(measure, abs(difference));
}

// How many thresholds lie below each measure. Floats that are not negative order as their bits do,
// and integers are exact on every device, as log2 and division are not.
fn binsOf(measure: vec4f) -> vec4u {
  let bits = bitcast<vec4u>(measure);
  let first = vec4u(problem.firstSlot);
  let slot = min(max(bits >> vec4u(problem.shift), first) - first, vec4u(problem.lastSlot));
  if (BIT_GRID) {
    return slot;
  }
  var bin = lookUp(slot);
  for (var stride = problem.stride; stride > 0u; stride >>= 1u) {
    bin = select(bin, bin + stride, lookUp(bin + (problem.lastSlot + stride)) < bits);
  }
  return bin;
}

fn lookUp(at: vec4u) -> vec4u {
  return vec4u(problem.table[at.x], problem.table[at.y], problem.table[at.z], problem.table[at.w]);
}

fn halves(word: u32) -> vec2u {
  return vec2u(word & 0xffffu, word >> 16u);
}
