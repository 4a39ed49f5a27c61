import { CHUNK, storeJointKeys, tally } from './tally';

/** table[a][b] += how often symbols[t] = a and symbols[t + τ] = b. */
export function countJoint(table: usize, symbols: usize, length: usize, bins: i32, tau: usize): void {
  const pairs = length - tau;
  for (let t: usize = 0; t < pairs; t += CHUNK) {
    const count = min(CHUNK, pairs - t);
    storeJointKeys(symbols + t, symbols + t + tau, bins, count);
    tally(table, count);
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
