// Joint counts of symbols[t] and symbols[t + τ], as a table [τ - first][a][b]. Follows shared/histogram.
//
// An invocation keeps a few successive symbols in registers and slides the lagged tile past them, once
// for each delay of the pass. Smooth series stay in one cell for many samples, so runs are long.

// Four symbols a word. An odd number of words keeps neighbouring invocations in different banks.
const WORDS = 3u;
const BLOCK = 3072u;
// The tile's fourth quarter takes the overhang of this many delays.
const MOST_DELAYS = 1000u;

struct Params {
  first: u32,
  end: u32,
  points: u32,
  bins: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(2) var<storage> symbols: array<u32>;

var<workgroup> lagged: array<u32, (WORDS + 1u) * GROUP>;

fn wordAt(index: u32) -> u32 {
  return symbols[min(index, (params.points - 1u) / 4u)];
}

fn bytes(word: u32) -> vec4u {
  return (vec4u(word) >> vec4u(0u, 8u, 16u, 24u)) & vec4u(0xffu);
}

// The four symbols that start `offset` symbols into the tile.
fn laggedSymbols(offset: u32) -> vec4u {
  let shift = 8u * (offset % 4u);
  // In two steps, since a shift by 32 would be a shift by 0.
  return bytes((lagged[offset / 4u] >> shift) | ((lagged[offset / 4u + 1u] << 1u) << (31u - shift)));
}

@compute @workgroup_size(GROUP)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let cellsPerDelay = params.bins * params.bins;
  let delays = params.first + beginPass(group.y, params.end - params.first, cellsPerDelay);
  let tileLag = delays.x / 4u * 4u;

  for (var start = group.x * BLOCK; start + delays.x < params.points; start += groups.x * BLOCK) {
    for (var i = 0u; i <= WORDS; i++) {
      lagged[i * GROUP + lane] = wordAt((start + tileLag) / 4u + i * GROUP + lane);
    }
    var rows: array<vec4u, WORDS>;
    for (var i = 0u; i < WORDS; i++) {
      rows[i] = bytes(wordAt(start / 4u + lane * WORDS + i)) * params.bins;
    }
    workgroupBarrier();

    for (var tau = delays.x; tau < delays.y; tau++) {
      for (var i = 0u; i < WORDS; i++) {
        let offset = 4u * (lane * WORDS + i);
        let counted = start + offset + tau + vec4u(0u, 1u, 2u, 3u) < vec4u(params.points);
        let cell = (tau - params.first) * cellsPerDelay + rows[i] + laggedSymbols(offset + tau - tileLag);
        tally(cell, counted);
      }
    }
    workgroupBarrier();
  }
  endPass(lane);
}
