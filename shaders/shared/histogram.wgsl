// A histogram in workgroup memory, added to `counts` once, when the workgroup ends.
// A larger table takes several passes: workgroup (x, y) counts only the cells of pass y.
// The host declares its size, CELLS: wgpu fails on some shaders whose arrays are sized by an override.

const GROUP = 256u;

@group(0) @binding(1) var<storage, read_write> counts: array<atomic<u32>>;

var<workgroup> histogram: array<atomic<u32>, CELLS>;
var<private> firstCell: u32;
var<private> runCell: u32;
var<private> runLength: u32;

// Returns the first and the end row that this pass reaches, in a table of `rows` by `width` cells.
fn beginPass(index: u32, rows: u32, width: u32) -> vec2u {
  firstCell = index * CELLS;
  return vec2u(index * CELLS / width, min(rows, ((index + 1u) * CELLS + width - 1u) / width));
}

fn add(cell: u32, amount: u32) {
  // Cells of earlier passes wrap round to large numbers.
  let local = cell - firstCell;
  if (local < CELLS && amount != 0u) {
    atomicAdd(&histogram[local], amount);
  }
}

// Neighbours often share a cell, so a run collects in a register and costs one atomic.
fn tally(cells: vec4u, counted: vec4<bool>) {
  for (var i = 0u; i < 4u; i++) {
    if (cells[i] != runCell) {
      add(runCell, runLength);
      runCell = cells[i];
      runLength = 0u;
    }
    runLength += u32(counted[i]);
  }
}

fn endPass(lane: u32) {
  add(runCell, runLength);
  workgroupBarrier();
  for (var i = 0u; i < CELLS / GROUP; i++) {
    let local = i * GROUP + lane;
    let amount = atomicLoad(&histogram[local]);
    if (amount != 0u) {
      atomicAdd(&counts[firstCell + local], amount);
    }
  }
}
