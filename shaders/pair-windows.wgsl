// Pair counts on diagonals, for delay vectors under the maximum norm. Follows shared/histogram and shared/pairs.
//
// On diagonal k, a pair's distance in m dimensions is the largest of m differences |x[j] - x[j-k]| that lie
// τ apart. So each difference is binned once, for all dimensions. If it is the largest as far as l steps
// before it and r steps after it, it decides min(m, l) + min(m, r) - min(m, l + r) windows of length m.
// The kernel counts those three reaches in a table [reach - 1][bin], and the host sums the minima.

// A tile is the diagonal folded into rows of τ and cut to `width` columns, so a column holds whole windows.
const TILE = 1024u;
// The diagonals that one task walks with the same x[j] in registers.
const SPAN = 32u;

// A word holds two 15-bit bins, of diagonals k and k + 1. The spare top bits catch comparisons.
const ONES = 0x00010001u;
const TOPS = 0x80008000u;
// Above every bin, so that no window reaches past the end of a diagonal.
const OUTSIDE = 0x7fffu;

struct Params {
  first: u32,
  end: u32,
  tau: u32,
  // Only this many differences take part, counted back from the end of the series.
  extent: u32,
  // 1, or -1 to take windows off.
  weight: u32,
  width: u32,
  // Tiles side by side across τ, and in all.
  bands: u32,
  tiles: u32,
}

@group(0) @binding(0) var<uniform> params: Params;

var<workgroup> tile: array<u32, TILE>;

fn gather(at: vec4u) -> vec4f {
  return vec4f(series[at.x], series[at.y], series[at.z], series[at.w]);
}

fn binsOnDiagonal(j: vec4u, later: vec4f, k: u32) -> vec4u {
  let earlier = gather(max(j, vec4u(k)) - k);
  return select(vec4u(OUTSIDE), binsOf(abs(later - earlier)), j >= vec4u(k));
}

// The bin, the shorter and the longer reach of a cell, packed as one key for each of its two diagonals.
fn keysOf(cell: u32) -> vec2u {
  let own = tile[cell];
  var open = vec2u(TOPS);
  var reach = vec2u(ONES);
  for (var n = 1u; n < problem.dimensions; n++) {
    let neighbours = vec2u(tile[cell - n * params.width], tile[cell + n * params.width]);
    // A tie is won on one side and lost on the other, so each window has one owner.
    open &= vec2u(own | TOPS, (own | TOPS) - ONES) - neighbours;
    reach += open >> vec2u(15u);
  }
  let before = halves(reach.x);
  let after = halves(reach.y);
  return halves(own) | (min(before, after) << vec2u(16u)) | (max(before, after) << vec2u(24u));
}

// A run is a key and how many diagonals in a row have had it.
fn addRun(run: vec2u) {
  let bin = run.x & 0xffffu;
  let shorter = (run.x >> 16u) & 0xffu;
  let longer = run.x >> 24u;
  let amount = select(run.y * params.weight, 0u, bin == OUTSIDE);
  add((shorter - 1u) * problem.bins + bin, amount);
  // Otherwise these two cancel.
  if (longer < problem.dimensions) {
    add((longer - 1u) * problem.bins + bin, amount);
    add((min(shorter + longer, problem.dimensions) - 1u) * problem.bins + bin, 0u - amount);
  }
}

fn extendRun(run: vec2u, key: u32) -> vec2u {
  if (key == run.x) {
    return vec2u(key, run.y + 1u);
  }
  addRun(run);
  return vec2u(key, 1u);
}

@compute @workgroup_size(GROUP)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  _ = beginPass(group.y, problem.dimensions, problem.bins);
  let halo = problem.dimensions - 1u;
  let points = problem.vectors + halo * params.tau;
  let ownRows = TILE / params.width - 2u * halo;
  let cells = lane + GROUP * vec4u(0u, 1u, 2u, 3u);
  // Rows of the upper halo wrap round to large numbers.
  let rows = cells / params.width - halo;
  var runs: array<vec2u, 4>;

  let tasks = params.tiles * ((params.end - params.first + SPAN - 1u) / SPAN);
  for (var task = group.x; task < tasks; task += groups.x) {
    let index = task % params.tiles;
    let firstStep = index / params.bands * ownRows;
    let steps = firstStep + rows;
    let phases = index % params.bands * params.width + cells % params.width;
    let back = steps * params.tau + phases;
    let inFold = (steps <= vec4u(params.extent / params.tau)) & (phases < vec4u(params.tau));
    // j = 0 is on no diagonal.
    let j = select(vec4u(0u), points - 1u - back, inFold & (back < vec4u(params.extent)));
    let later = gather(j);

    let first = params.first + task / params.tiles * SPAN;
    let end = min(min(first + SPAN, params.end), points - firstStep * params.tau);
    for (var k = first; k < end; k += 2u) {
      let second = select(vec4u(OUTSIDE), binsOnDiagonal(j, later, k + 1u), k + 1u < end);
      let words = binsOnDiagonal(j, later, k) | (second << vec4u(16u));
      for (var i = 0u; i < 4u; i++) {
        tile[cells[i]] = words[i];
      }
      workgroupBarrier();
      for (var i = 0u; i < 4u; i++) {
        if (rows[i] < ownRows && j[i] >= k) {
          let keys = keysOf(cells[i]);
          runs[i] = extendRun(extendRun(runs[i], keys.x), keys.y);
        }
      }
      workgroupBarrier();
    }
  }
  for (var i = 0u; i < 4u; i++) {
    addRun(runs[i]);
  }
  endPass(lane);
}
