// Pair counts on diagonals, for any norm and any components. Follows shared/histogram and shared/pairs.
//
// A task is GROUP vectors by SPAN diagonals. Each invocation keeps its vector's SPAN measures in registers
// and extends them one component at a time, so a dimension costs one difference.

const SPAN = 16u;
const STRIP = GROUP + SPAN;

struct Params {
  first: u32,
  end: u32,
  // Blocks of GROUP vectors along the first diagonal.
  blocks: u32,
}

@group(0) @binding(0) var<uniform> params: Params;

// One component of the partners. Two strips take turns, so one barrier serves each.
var<workgroup> strips: array<f32, 2u * STRIP>;

fn component(c: u32, vector: u32) -> f32 {
  return series[problem.starts[c] + min(vector, problem.vectors - 1u)];
}

@compute @workgroup_size(GROUP)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let rows = beginPass(group.y, problem.dimensions, problem.bins);
  var strip = 0u;

  let tasks = params.blocks * ((params.end - params.first + SPAN - 1u) / SPAN);
  for (var task = group.x; task < tasks; task += groups.x) {
    let firstVector = task % params.blocks * GROUP;
    let k = params.first + task / params.blocks * SPAN;
    let i = firstVector + lane;
    // The diagonals on which vector i has a partner.
    let end = min(params.end, problem.vectors - min(i, problem.vectors));
    let components = select(0u, rows.y, firstVector + k < problem.vectors);
    var measures = array<vec4f, SPAN / 4u>();

    for (var c = 0u; c < components; c++) {
      strip = STRIP - strip;
      strips[strip + lane] = component(c, i + k);
      if (lane < SPAN) {
        strips[strip + GROUP + lane] = component(c, i + k + GROUP);
      }
      let own = component(c, i);
      workgroupBarrier();

      for (var quad = 0u; quad < SPAN / 4u; quad++) {
        let counted = k + 4u * quad + vec4u(0u, 1u, 2u, 3u) < vec4u(end);
        if (counted.x) {
          let at = strip + lane + 4u * quad;
          let partners = vec4f(strips[at], strips[at + 1u], strips[at + 2u], strips[at + 3u]);
          measures[quad] = extend(measures[quad], own - partners);
          if (c >= rows.x) {
            tally(c * problem.bins + binsOf(measures[quad]), counted);
          }
        }
      }
    }
  }
  endPass(lane);
}
