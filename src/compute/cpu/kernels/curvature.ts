// What a triple needs of one coordinate is staged once for many delays, in four rows: the step u, the turn v − u,
// u² and (u + v)². |v|² is the next triple's |u|².

/** The triples in a block, and the most delays that are staged for it; see ../curvature.ts. */
const BLOCK: usize = 1024;
const DELAYS: usize = 128;
/** In bytes. The slack takes overruns, and keeps the rows in different cache sets. */
const ROW: usize = (BLOCK + DELAYS + 16) * 4;
const EARLIER = memory.data(<i32>ROW * 4, 64);
const LATER = memory.data(<i32>ROW * 4, 64);

// Constants are loaded, since the engine would build a literal again on every turn of a loop.
const ONES = memory.data<f32>([1, 1, 1, 1], 16);
const MAGNITUDE = memory.data<u32>([0x7fffffff, 0x7fffffff, 0x7fffffff, 0x7fffffff], 16);
/** The smallest normal float keeps 0/0 at 0 for coincident points, whose cross product is exactly 0. */
const TINY = memory.data<u32>([0x800000, 0x800000, 0x800000, 0x800000], 16);

/** Stages `wanted` triples, of which `count` exist. The rest are zeros, and have no curvature. */
function stage(rows: usize, steps: usize, turns: usize, count: usize, wanted: usize): void {
  const bytes = min(count, wanted) << 2;
  for (let at: usize = 0; at <= bytes; at += 16) {
    const step = v128.load(steps + at);
    const both = f32x4.add(step, v128.load(steps + at, 4));
    v128.store(rows + at, step);
    v128.store(rows + at, v128.load(turns + at), ROW);
    v128.store(rows + at, f32x4.mul(step, step), 2 * ROW);
    v128.store(rows + at, f32x4.mul(both, both), 3 * ROW);
  }
  const rest = (wanted << 2) - bytes;
  memory.fill(rows + bytes, 0, rest);
  memory.fill(rows + ROW + bytes, 0, rest);
  memory.fill(rows + 2 * ROW + bytes + 4, 0, rest);
  memory.fill(rows + 3 * ROW + bytes, 0, rest);
}

/**
 * Adds Σ |u×v| / (|u||v||u+v|) over a block of triples to `sums`, an f64 for each of `delays` delays from `tau`
 * and perhaps one more. `count` triples are left in the series, which must be more than `tau`.
 */
export function addCurvatures(
  sums: usize,
  steps: usize,
  turns: usize,
  count: usize,
  tau: usize,
  delays: usize,
): void {
  const triples = min(BLOCK, (count - tau + 3) & ~3);
  stage(EARLIER, steps, turns, count, triples);
  stage(LATER, steps + (tau << 2), turns + (tau << 2), count - tau, triples + delays);
  for (let delay: usize = 0; delay < delays; delay += 2) {
    addTwoDelays(sums + (delay << 3), LATER + (delay << 2), triples << 2);
  }
}

/** The divider is the limit, so two delays share one division, and the loads of x. */
function addTwoDelays(sums: usize, y: usize, bytes: usize): void {
  const one = v128.load(ONES);
  const magnitude = v128.load(MAGNITUDE);
  const tiny = v128.load(TINY);
  let sum0 = f32x4.splat(0);
  let sum1 = sum0;
  for (let x = EARLIER, end = EARLIER + bytes; x < end; x += 16, y += 16) {
    const uu = v128.load(x, 2 * ROW);
    const vv = v128.load(x, 2 * ROW + 4);
    const ww = v128.load(x, 3 * ROW);
    const between = v128.load(y, 2 * ROW + 4);
    const sides0 = sides(uu, vv, ww, v128.load(y, 2 * ROW), between, v128.load(y, 3 * ROW), tiny);
    const sides1 = sides(uu, vv, ww, between, v128.load(y, 2 * ROW + 8), v128.load(y, 3 * ROW + 4), tiny);
    const step = v128.load(x);
    const turn = v128.load(x, ROW);
    const reciprocal = f32x4.div(one, f32x4.mul(sides0, sides1));
    sum0 = addShare(sum0, cross(step, turn, v128.load(y), v128.load(y, ROW), magnitude), sides1, reciprocal);
    sum1 = addShare(
      sum1,
      cross(step, turn, v128.load(y, 4), v128.load(y, ROW + 4), magnitude),
      sides0,
      reciprocal,
    );
  }
  addLanes(sums, sum0);
  addLanes(sums + 8, sum1);
}

/** |u||v||u+v|, from the squares of their coordinates. */
function sides(ux: v128, vx: v128, wx: v128, uy: v128, vy: v128, wy: v128, tiny: v128): v128 {
  const squares = f32x4.mul(f32x4.mul(f32x4.add(ux, uy), f32x4.add(vx, vy)), f32x4.add(wx, wy));
  return f32x4.sqrt(f32x4.add(squares, tiny));
}

/** |u × (v − u)|. */
function cross(stepX: v128, turnX: v128, stepY: v128, turnY: v128, magnitude: v128): v128 {
  return v128.and(f32x4.sub(f32x4.mul(stepX, turnY), f32x4.mul(stepY, turnX)), magnitude);
}

function addShare(sum: v128, area: v128, otherSides: v128, reciprocal: v128): v128 {
  return f32x4.add(sum, f32x4.mul(f32x4.mul(area, otherSides), reciprocal));
}

function addLanes(total: usize, lanes: v128): void {
  const low = <f64>f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1);
  const high = <f64>f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3);
  store<f64>(total, load<f64>(total) + low + high);
}
