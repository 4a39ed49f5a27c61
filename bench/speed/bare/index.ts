// In AssemblyScript: the one operation that each kernel cannot do without, and nothing else.
const VALUES = memory.data(4096, 64);
const TABLE = memory.data(4096, 64);
for (let i = 0; i < 1024; i++) store<u32>(i << 2, ((i * 397) & 1023) << 2, VALUES);

function increment(cell: usize): void {
  store<u32>(cell, load<u32>(cell, TABLE) + 1, TABLE);
}

/** 1,024 histogram increments a round, at cached addresses that never collide. */
export function increments(rounds: i32): f32 {
  for (let round = 0; round < rounds; round++) {
    for (let at: usize = 0; at < 4096; at += 16) {
      increment(load<u32>(at, VALUES));
      increment(load<u32>(at, VALUES + 4));
      increment(load<u32>(at, VALUES + 8));
      increment(load<u32>(at, VALUES + 12));
    }
  }
  return <f32>load<u32>(TABLE);
}

/** 1,024 square roots and 512 divisions a round. */
export function roots(rounds: i32): f32 {
  let sums = f32x4.splat(0);
  for (let round = 0; round < rounds; round++) {
    for (let at: usize = 0; at < 4096; at += 32) {
      const first = f32x4.sqrt(f32x4.convert_i32x4_s(v128.load(at, VALUES)));
      const second = f32x4.sqrt(f32x4.convert_i32x4_s(v128.load(at, VALUES + 16)));
      sums = f32x4.add(sums, f32x4.div(first, second));
    }
  }
  return f32x4.extract_lane(sums, 0);
}

export function heapBase(): usize {
  return __heap_base;
}
