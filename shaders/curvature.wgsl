// Sums of the Menger curvature 2|u × v| / (|u||v||u + v|), with u = (steps[t], steps[t + τ]) and v the same at t + 1.
//
// Workgroup (x, y) sums BLOCK values of t for DELAYS delays. An invocation adds only BLOCK / GROUP terms
// in f32 and a tree adds the rest, so the rounding stays small; the host finishes in f64.

const GROUP = 256u;
const DELAYS = 8u;
const TILE = 512u;
const BLOCK = 4096u;
// The smallest normal f32. Below it points coincide, and the triple counts as 0.
const TINY = 0x1p-126f;

struct Params {
  first: u32,
  end: u32,
  // The length of `turns`: delay τ has this many triples less τ.
  triples: u32,
}

struct Output {
  // Every triple is counted, so that the host can tell that all work was done.
  triples: atomic<u32>,
  // [y][x][delay]
  sums: array<f32>,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> output: Output;
@group(0) @binding(2) var<storage> steps: array<f32>;
@group(0) @binding(3) var<storage> turns: array<f32>;

// Step and turn at t + τ.
var<workgroup> lagged: array<vec2f, TILE + DELAYS>;
var<workgroup> partials: array<array<f32, GROUP>, DELAYS>;
var<workgroup> groupTriples: atomic<u32>;

fn stepAndTurn(t: u32) -> vec2f {
  return vec2f(steps[min(t, params.triples)], turns[min(t, params.triples - 1u)]);
}

// `turn` is v - u, rounded once from f64: u × turn equals u × v and cancels far less.
fn curvature(u: vec2f, v: vec2f, turn: vec2f) -> f32 {
  let sides = dot(u, u) * dot(v, v) * dot(u + v, u + v);
  let area = abs(u.x * turn.y - u.y * turn.x);
  return select(0.0, 2.0 * area * inverseSqrt(max(sides, TINY)), sides >= TINY);
}

@compute @workgroup_size(GROUP)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let firstTau = params.first + group.y * DELAYS;
  var sums: array<f32, DELAYS>;
  var triples = 0u;

  for (var tile = 0u; tile < BLOCK / TILE; tile++) {
    let start = group.x * BLOCK + tile * TILE;
    for (var at = lane; at < TILE + DELAYS; at += GROUP) {
      lagged[at] = stepAndTurn(start + firstTau + at);
    }
    workgroupBarrier();
    for (var i = 0u; i < TILE / GROUP; i++) {
      let at = i * GROUP + lane;
      let t = start + at;
      let x = stepAndTurn(t);
      let nextStep = steps[min(t + 1u, params.triples)];
      let endTau = min(params.end, params.triples - min(t, params.triples));
      var y = lagged[at];
      for (var d = 0u; d < DELAYS; d++) {
        let nextY = lagged[at + d + 1u];
        if (firstTau + d < endTau) {
          sums[d] += curvature(vec2f(x.x, y.x), vec2f(nextStep, nextY.x), vec2f(x.y, y.y));
          triples++;
        }
        y = nextY;
      }
    }
    workgroupBarrier();
  }

  atomicAdd(&groupTriples, triples);
  for (var d = 0u; d < DELAYS; d++) {
    partials[d][lane] = sums[d];
  }
  workgroupBarrier();
  for (var half = GROUP / 2u; half > 0u; half >>= 1u) {
    if (lane < half) {
      for (var d = 0u; d < DELAYS; d++) {
        partials[d][lane] += partials[d][lane + half];
      }
    }
    workgroupBarrier();
  }
  if (lane < DELAYS) {
    output.sums[(group.y * groups.x + group.x) * DELAYS + lane] = partials[lane][0];
  }
  if (lane == 0u) {
    atomicAdd(&output.triples, atomicLoad(&groupTriples));
  }
}
