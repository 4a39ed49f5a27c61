import type { DelayUnit, MutualProblem } from '../contract.ts';
import type { Wasm } from './wasm.ts';

/** A change of symbol costs about as much as three samples counted afresh. */
const MOST_CHANGES = 0.3;
/** The symbols around this many changes stay in the cache for every delay. */
const CHANGES_PER_BLOCK = 1024;

export function loadMutual(wasm: Wasm, problem: MutualProblem): (unit: DelayUnit) => Float64Array {
  const { bins } = problem;
  const { length } = problem.symbols;
  const cells = bins * bins;
  const symbols = wasm.copyIn(problem.symbols);
  const times = changeTimes(problem.symbols);
  const changes = times ? wasm.copyIn(times) : 0;
  const { countJoint, countChanges } = wasm.kernels;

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
    const values = new Uint8Array(counts.buffer, symbols, length);
    for (let tau = first + 1; tau < end; tau++) {
      // The last pair at τ − 1 has no successor.
      counts[(tau - first) * cells + values[length - tau] * bins + values[length - 1]]--;
    }
    for (let cell = cells; cell < counts.length; cell++) counts[cell] += counts[cell - cells];
  }

  return (unit) => {
    const { first, end } = unit;
    const tables = wasm.zeroedCounters((end - first) * cells);
    for (let tau = first; tau < (times ? first + 1 : end); tau++) {
      countJoint(tables + 4 * cells * (tau - first), symbols, length, bins, tau);
    }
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
