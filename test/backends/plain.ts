// The definitions as plain f64 loops on the original series. They share nothing with the product.
import { readFileSync } from 'node:fs';
import { uniformSource } from '../../src/numerics/random.ts';

export function plainCurvature(x: Float64Array, tau: number) {
  let sum = 0;
  for (let j = tau + 1; j + 1 < x.length; j++) {
    const [ux, uy] = [x[j] - x[j - 1], x[j - tau] - x[j - tau - 1]];
    const [vx, vy] = [x[j + 1] - x[j], x[j - tau + 1] - x[j - tau]];
    const sides = Math.hypot(ux, uy) * Math.hypot(vx, vy) * Math.hypot(ux + vx, uy + vy);
    if (sides > 0) sum += (2 * Math.abs(ux * vy - uy * vx)) / sides;
  }
  return sum / (x.length - 2 - tau);
}

export function plainMutual(x: Float64Array, tau: number, bins: number) {
  const [min, max] = [Math.min(...x), Math.max(...x)];
  const symbols = Array.from(x, (value) =>
    Math.min(bins - 1, Math.floor(((value - min) / (max - min)) * bins)),
  );
  const earlier = symbols.slice(0, x.length - tau);
  const later = symbols.slice(tau);
  return entropy(earlier) + entropy(later) - entropy(earlier.map((a, t) => a * bins + later[t]));
}

function entropy(symbols: number[]) {
  const shares = new Map<number, number>();
  for (const symbol of symbols) shares.set(symbol, (shares.get(symbol) ?? 0) + 1 / symbols.length);
  return [...shares.values()].reduce((sum, p) => sum - p * Math.log(p), 0);
}

/** [m − 1]: the distances of all admitted pairs, ascending. */
export function plainDistances({ columns, tau, dimensions }, norm: string, theiler: number) {
  const lagOf = (c: number) => Math.floor(c / columns.length) * tau;
  const vectors = columns[0].length - lagOf(dimensions - 1);
  const pairs = ((vectors - theiler) * (vectors - theiler - 1)) / 2;
  const distances = Array.from({ length: dimensions }, () => new Float64Array(pairs));
  for (let i = 0, pair = 0; i < vectors; i++) {
    for (let j = i + theiler + 1; j < vectors; j++, pair++) {
      let measure = 0;
      for (let c = 0; c < dimensions; c++) {
        const x = columns[c % columns.length];
        const difference = Math.abs(x[i + lagOf(c)] - x[j + lagOf(c)]);
        measure = norm === 'max' ? Math.max(measure, difference) : measure + difference ** 2;
        distances[c][pair] = norm === 'max' ? measure : Math.sqrt(measure);
      }
    }
  }
  return distances.map((row) => row.sort());
}

export function countWithin(ascending: Float64Array, eps: number) {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= eps) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function rangeOf(column: Float64Array) {
  return Math.max(...column) - Math.min(...column);
}

/** Two tones and some noise. */
export function wave(length: number, { seed = 1, noise = 0, step = 0.07 } = {}) {
  const random = uniformSource(seed);
  return Float64Array.from(
    { length },
    (_, t) => Math.sin(t * step + seed) + 0.6 * Math.sin(t * step * Math.SQRT2) + noise * random(),
  );
}

/** The rows of numbers in a file of test/fixtures/reference. */
export function fixtureRows(name: string) {
  return readFileSync(new URL(`../fixtures/reference/${name}`, import.meta.url), 'utf8')
    .split('\n')
    .filter((line) => line.trim() !== '' && !line.startsWith('#'))
    .map((line) => line.trim().split(/\s+/).map(Number));
}

const lorenzRows = fixtureRows('lorenz-3k.dat');
export const LORENZ = [0, 1, 2].map((column) => Float64Array.from(lorenzRows, (row) => row[column]));
