import { CHUNK, storeJointKeys, tally } from './tally';

/** table[a][b] += how often earlier[t] = a and later[t] = b, for t < `pairs`. A row has `stride` cells. */
export function countJoint(table: usize, earlier: usize, later: usize, pairs: usize, stride: i32): void {
  for (let t: usize = 0; t < pairs; t += CHUNK) {
    const count = min(CHUNK, pairs - t);
    storeJointKeys(earlier + t, later + t, stride, count);
    tally(table, count);
  }
}

/** couples[t] = symbols[t] × bins + symbols[t + 1], which must fit a byte. */
export function storeCouples(couples: usize, symbols: usize, length: usize, bins: i32): void {
  const stride = i16x8.splat(<i16>bins);
  for (let t: usize = 0; t < length; t += 16) {
    // No product carries into the next byte.
    v128.store(couples + t, i8x16.add(i16x8.mul(v128.load(symbols + t), stride), v128.load(symbols + t, 1)));
  }
}

/**
 * Adds to `table` how the joint counts at τ differ from those at τ − 1. Only pairs that end at a change
 * of symbol differ. `changes` to `end` lists such times, none before τ.
 */
export function countChanges(
  table: usize,
  symbols: usize,
  bins: usize,
  tau: usize,
  changes: usize,
  end: usize,
): void {
  for (let at = changes; at < end; at += 4) {
    const later = symbols + load<u32>(at);
    const row = table + ((<usize>load<u8>(later - tau) * bins) << 2);
    const gained = row + ((<usize>load<u8>(later)) << 2);
    const lost = row + ((<usize>load<u8>(later - 1)) << 2);
    store<i32>(gained, load<i32>(gained) + 1);
    store<i32>(lost, load<i32>(lost) - 1);
  }
}
