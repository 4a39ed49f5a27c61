import type { DelayUnit, MutualProblem } from '../contract.ts';
import type { Wasm } from './wasm.ts';

/** A change of symbol costs about as much as three samples counted afresh. */
const MOST_CHANGES = 0.3;
/** The symbols around this many changes stay in the cache for every delay. */
const CHANGES_PER_BLOCK = 1024;
/** Two delays share an increment if two symbols fit a byte, and the series is long beside the larger table. */
const COUPLED = { mostBins: 16, leastLengthPerCell: 4 };

export function loadMutual(wasm: Wasm, problem: MutualProblem): (unit: DelayUnit) => Float64Array {
  const { bins } = problem;
  const { length } = problem.symbols;
  const cells = bins * bins;
  const symbols = wasm.copyIn(problem.symbols);
  const times = changeTimes(problem.symbols);
  const changes = times ? wasm.copyIn(times) : 0;
  const { countJoint, countChanges, storeCouples } = wasm.kernels;
  const coupled = !times && bins <= COUPLED.mostBins && length > COUPLED.leastLengthPerCell * bins * cells;
  const couples = coupled ? wasm.allocate(length) : 0;
  if (coupled) storeCouples(couples, symbols, length, bins);

  /** Fills the tables of τ and τ + 1 from one of triples. */
  function countTwoDelays(tables: number, tau: number): void {
    const address = wasm.zeroedCounters(bins * cells);
    countJoint(address, symbols, couples + tau, length - tau - 1, cells);
    const triples = wasm.counters(address, bins * cells);
    const counts = wasm.counters(tables, 2 * cells);
    for (let a = 0, at = 0; a < cells; a += bins) {
      for (let b = 0; b < bins; b++) {
        for (let c = 0; c < bins; c++, at++) {
          counts[a + b] += triples[at];
          counts[cells + a + c] += triples[at];
        }
      }
    }
    counts[lastPair(tau)]++;
  }

  /** The cell of the last pair at τ, which has no successor at τ + 1. */
  function lastPair(tau: number): number {
    const values = new Uint8Array(wasm.kernels.memory.buffer, symbols, length);
    return values[length - 1 - tau] * bins + values[length - 1];
  }

  /** In a smooth series few symbols change, so each table follows cheaply from the one before. */
  function deriveTables(times: Uint32Array, tables: number, { first, end }: DelayUnit): void {
    for (let block = 0; block < times.length; block += CHANGES_PER_BLOCK) {
      const stop = Math.min(times.length, block + CHANGES_PER_BLOCK);
      for (let tau = first + 1, from = block; tau < end; tau++) {
        while (from < stop && times[from] < tau) from++;
        countChanges(
          tables + 4 * cells * (tau - first),
          symbols,
          bins,
          tau,
          changes + 4 * from,
          changes + 4 * stop,
        );
      }
    }
    const counts = wasm.counters(tables, (end - first) * cells);
    for (let tau = first + 1; tau < end; tau++) counts[(tau - first) * cells + lastPair(tau - 1)]--;
    for (let cell = cells; cell < counts.length; cell++) counts[cell] += counts[cell - cells];
  }

  return (unit) => {
    const { first, end } = unit;
    const tables = wasm.zeroedCounters((end - first) * cells);
    const tableOf = (tau: number): number => tables + 4 * cells * (tau - first);
    let tau = first;
    for (; coupled && tau + 1 < end; tau += 2) wasm.scoped(() => countTwoDelays(tableOf(tau), tau));
    for (; tau < (times ? first + 1 : end); tau++)
      countJoint(tableOf(tau), symbols, symbols + tau, length - tau, bins);
    if (times) deriveTables(times, tables, unit);
    return new Float64Array(wasm.counters(tables, (end - first) * cells));
  };
}

/** Where a symbol differs from the one before, or null if that is too often to gain from. */
function changeTimes(symbols: Uint8Array): Uint32Array | null {
  const times = new Uint32Array(Math.floor(MOST_CHANGES * symbols.length));
  let count = 0;
  for (let t = 1; t < symbols.length; t++) {
    if (symbols[t] === symbols[t - 1]) continue;
    if (count === times.length) return null;
    times[count++] = t;
  }
  return times.subarray(0, count);
}
