import { type Wasm, wasmLoader } from '../../numerics/wasm.ts';
import base64 from './kernel/index.ts?wasm';
import type { EntropyResult } from './types.ts';

export type Permutations = Pick<
  EntropyResult,
  'permutation' | 'permutationBits' | 'patterns' | 'tiedPatterns'
>;

type KernelName = 'areFinite' | 'countPatterns';

/** The kernel sees this many patterns at a time, so that a long series is never copied whole. */
const BLOCK = 2 ** 16;
/** A memory never shrinks, so one that has to be larger than this is not kept. */
const MOST_KEPT_BYTES = 2 ** 22;

const createWasm = wasmLoader<KernelName>(base64);
let kept: Wasm<KernelName> | undefined;

export function factorial(order: number): number {
  return order > 1 ? order * factorial(order - 1) : 1;
}

/**
 * H = −Σ p log₂ p over the orderings of `order` samples, τ apart. Of two equal samples the earlier counts as
 * the smaller. Bandt and Pompe, Phys. Rev. Lett. 88, 174102 (2002).
 * Null if the series holds no pattern, or a value that is not finite.
 */
export function permutationEntropyOf(series: Float64Array, order: number, tau: number): Permutations | null {
  const span = (order - 1) * tau;
  const patterns = series.length - span;
  if (patterns < 1) return null;
  const kinds = factorial(order);
  const block = Math.max(BLOCK, span);
  kept ??= createWasm();
  const wasm = 4 * kinds + 8 * (block + span) > MOST_KEPT_BYTES ? createWasm() : kept;
  wasm.freeAll();
  const counts = wasm.zeroedCounters(kinds + 1);
  const { top } = wasm;
  let tied = 0;
  for (let first = 0; first < patterns; first += block) {
    const part = patterns > block ? series.subarray(first, first + block + span) : series;
    wasm.top = top;
    const values = wasm.copyIn(part);
    if (!wasm.kernels.areFinite(values, part.length)) return null;
    tied += wasm.kernels.countPatterns(counts, kinds, values, part.length - span, order, 8 * tau);
  }
  let bits = 0;
  for (const count of wasm.counters(counts, kinds)) {
    if (count > 0) bits += (count / patterns) * Math.log2(patterns / count);
  }
  return {
    permutation: bits / Math.log2(kinds),
    permutationBits: bits,
    patterns,
    tiedPatterns: tied / patterns,
  };
}
