import type { Warning } from '../errors.ts';
import { mean } from '../numerics/moments.ts';
import { blockFeatures, type Quantity } from './block-features.ts';
import { isGradual, strongestContrast } from './contrast.ts';
import { applyFilters } from './filters.ts';
import { STATIONARITY } from './thresholds.ts';

/** Positions count the samples before them. */
export interface Change {
  /** What changes most clearly. */
  quantity: Quantity;
  /** Where the regime changes. Empty for a drift. */
  at: number[];
  /** Whether it is a drift of the level, and the series passes the check without its least-squares line. */
  isTrend: boolean;
  /** The longest stretch found that passes the same check, unless it is under a tenth of the series. */
  steady: Part | null;
}

export interface Part {
  skip: number;
  length: number;
}

interface Finding extends Pick<Change, 'quantity' | 'at'> {
  /** The stretches that might be steady. */
  pieces: Stretch[];
}

type Stretch = [from: number, to: number];

const BLOCKS = 32;
const LEAST_BLOCK = 8;
/** Bounds the time spent on looking for a steady stretch. */
const MOST_TRIALS = 10;

/**
 * Looks for a change of regime or a drift. Level, amplitude, time scale and regularity are measured in 32
 * blocks. A run of blocks is a change if its mean differs from the rest's by enough to matter, and by far more than
 * neighbouring blocks differ from each other: von Neumann, Ann. Math. Statist. 12, 367 (1941).
 */
export function findChange(series: Float64Array): Change | null {
  const found = examine(series);
  if (!found) return null;
  const { pieces, quantity, at } = found;
  const isTrend =
    quantity === 'level' && at.length === 0 && !examine(applyFilters(series, { detrend: true }).series);
  const [steady = null] = steadyAmong(series, pieces, BLOCKS * LEAST_BLOCK);
  return { quantity, at, isTrend, steady };
}

/**
 * The stretches between a change's steps, in order, that are a tenth of the series or more. One that changes again is
 * cut again. One that is too short for the check counts as steady. A drift has none.
 */
export function steadyParts(series: Float64Array, { at }: Change): Part[] {
  if (at.length === 0) return [];
  return [...steadyAmong(series, between(at, series.length), 1)].sort((a, b) => a.skip - b.skip);
}

/** The pieces, or parts of them, that pass the check: the longest first. */
function* steadyAmong(series: Float64Array, pieces: Stretch[], leastLength: number): Generator<Part> {
  for (let trial = 0; trial < MOST_TRIALS && pieces.length > 0; trial++) {
    const [[from, to]] = pieces.sort((a, b) => b[1] - b[0] - (a[1] - a[0])).splice(0, 1);
    if (to - from < Math.max(series.length / 10, leastLength)) return;
    const inner = examine(series.subarray(from, to));
    if (inner) pieces.push(...inner.pieces.map(([start, end]): Stretch => [from + start, from + end]));
    else yield { skip: from, length: to - from };
  }
}

/** The stretches that the edges leave. A margin of one block covers the transition, and the doubt about its place. */
function between(edges: number[], length: number): Stretch[] {
  const margin = Math.round(length / BLOCKS);
  return [-margin, ...edges].map((edge, i) => [edge + margin, (edges[i] ?? length + margin) - margin]);
}

function examine(series: Float64Array): Finding | null {
  const { length } = series;
  if (length < BLOCKS * LEAST_BLOCK) return null;
  const [best] = blockFeatures(series, BLOCKS)
    .map(strongestContrast)
    .sort((a, b) => b.significance - a.significance);
  if (best.significance < STATIONARITY.significance) return null;
  const { quantity } = best.feature;
  const position = (block: number): number => Math.round((block * length) / BLOCKS);
  if (isGradual(best)) {
    // Give up a quarter, at the end that lies further from the middle.
    const quarter = (i: number): number =>
      mean(best.feature.values.subarray((i * BLOCKS) / 4, ((i + 1) * BLOCKS) / 4));
    const middle = (quarter(1) + quarter(2)) / 2;
    const first = Math.abs(quarter(0) - middle) > Math.abs(quarter(3) - middle) ? BLOCKS / 4 : 0;
    return { quantity, at: [], pieces: [[position(first), position(first + 0.75 * BLOCKS)]] };
  }
  const sign = Math.sign(best.difference);
  const edges = [
    ...(best.from > 0 ? [locate(series, quantity, best.from, sign)] : []),
    locate(series, quantity, best.to, -sign),
  ].sort((a, b) => a - b);
  return { quantity, at: edges, pieces: between(edges, length) };
}

/** Where the quantity rises (`sign` 1) or falls (−1), from finer blocks within two blocks of `edge`. */
function locate(series: Float64Array, quantity: Quantity, edge: number, sign: number): number {
  const [from, to] = [Math.max(0, edge - 2), Math.min(BLOCKS, edge + 2)].map((block) =>
    Math.round((block * series.length) / BLOCKS),
  );
  if (to - from < BLOCKS * LEAST_BLOCK) return Math.round((edge * series.length) / BLOCKS);
  const [{ values }] = blockFeatures(series, BLOCKS, from, to).filter((found) => found.quantity === quantity);
  const rise = (at: number): number =>
    sign * (mean(values.subarray(at)) - mean(values.subarray(0, at))) * Math.sqrt(at * (BLOCKS - at));
  let best = 1;
  for (let at = 2; at < BLOCKS; at++) if (rise(at) > rise(best)) best = at;
  return Math.round(from + (best * (to - from)) / BLOCKS);
}

/** `skipped` is the number of samples that were left out before the series, so that the advice fits the file. */
export function changeWarning({ quantity, at, isTrend, steady }: Change, skipped = 0): Warning {
  const stretch = steady && { skip: steady.skip + skipped, length: steady.length };
  const places = at.map((edge) => edge + skipped).join(' and again near ');
  const sentences = [
    'The series is not stationary, so the results mix different states.',
    places ? `Its ${quantity} changes near sample ${places}.` : `Its ${quantity} drifts throughout.`,
    quantity === 'level' &&
      !places &&
      `If only the baseline moves, remove it with \`${isTrend ? 'detrend' : 'highpass'}\`.`,
    stretch
      ? `The longest steady stretch is \`skip: ${stretch.skip}\` \`length: ${stretch.length}\`.`
      : 'No long stretch is steady.',
  ];
  const cure: Warning['cure'] | null = isTrend
    ? { label: 'Remove the trend', options: { detrend: true } }
    : stretch && { label: 'Use the steady stretch', options: stretch };
  return { code: 'non-stationary', message: sentences.filter(Boolean).join(' '), ...(cure && { cure }) };
}
