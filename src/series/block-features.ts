import { mean } from '../numerics/moments.ts';
import { correlationTimeOf } from './autocorrelation.ts';
import { centralRange, spreadPositions } from './subsample.ts';

export type Quantity = 'level' | 'amplitude' | 'time scale' | 'regularity';

/** One quantity in each of a run of equal blocks. */
export interface Feature {
  quantity: Quantity;
  values: Float64Array;
  /** Turns a difference between two means of `values` into a size that all quantities share. */
  size(a: number, b: number): number;
}

/** Blocks are sampled at this many positions, and searched for repeats at up to `PROBES`. */
const [SAMPLES, PROBES] = [1024, 4];
/** Values are clipped to the middle 99%, so that one outlier does not hide a change. */
const CLIPPED_SHARE = 0.005;
/** A pattern has this many samples, two half-lives of the autocorrelation apart: some five cycles in all. */
const PATTERN = 16;
/** Repeats closer than this share of the amplitude count as equally good. */
const CLOSE_REPEAT = 0.1;

/**
 * For each block: the mean, the mean distance from it, the mean size of a short step, and how closely a pattern
 * comes again soon after. The last tells a cycle from chaos with the same values and time scale.
 */
export function blockFeatures(series: Float64Array, blocks: number, from = 0, to = series.length): Feature[] {
  const [low, high] = centralRange(series, CLIPPED_SHARE, SAMPLES);
  const life = Math.min(correlationTimeOf(series), Math.ceil(series.length / (blocks * 2 * PATTERN)));
  const lag = Math.ceil(life / 2);
  const size = Math.floor((to - from - lag) / blocks);
  const positions = spreadPositions(size, SAMPLES);
  // Patterns that overlap tell little more than one does.
  const probes = spreadPositions(size, Math.min(PROBES, Math.ceil(size / (2 * life * PATTERN))));
  const [level, spread, step, repeat] = Array.from({ length: 4 }, () => new Float64Array(blocks));
  for (let i = 0; i < blocks; i++) {
    const start = from + Math.floor((i * (to - from - lag)) / blocks);
    [level[i], spread[i], step[i]] = clippedSizes(series.subarray(start), positions, lag, low, high);
    for (const probe of probes) repeat[i] += closestRepeat(series, start + probe, life) / probes.length;
  }
  const typical = mean(spread);
  const ratio = (a: number, b: number): number => Math.abs(a - b) / ((a + b) / 2);
  const regularity = repeat.map((distance, i) => Math.min(1, distance / spread[i] || 0) + CLOSE_REPEAT);
  return [
    { quantity: 'level', values: level, size: (a, b) => Math.abs(a - b) / (2 * typical) },
    { quantity: 'amplitude', values: spread, size: ratio },
    { quantity: 'time scale', values: step.map((change, i) => change / spread[i] || 0), size: ratio },
    { quantity: 'regularity', values: regularity, size: (a, b) => ratio(a, b) / 2 },
  ];
}

/** The mean, the mean distance from it, and the mean size of a step of `lag` samples. */
function clippedSizes(
  block: Float64Array,
  positions: Uint32Array,
  lag: number,
  low: number,
  high: number,
): number[] {
  const count = positions.length;
  let sum = 0;
  let steps = 0;
  for (let i = 0; i < count; i++) {
    const value = Math.max(low, Math.min(high, block[positions[i]]));
    sum += value - low;
    steps += Math.abs(value - Math.max(low, Math.min(high, block[positions[i] + lag])));
  }
  const level = sum / count;
  let distances = 0;
  for (let i = 0; i < count; i++) {
    distances += Math.abs(Math.max(low, Math.min(high, block[positions[i]])) - low - level);
  }
  return [level, distances / count, steps / count];
}

/** The least mean distance between the pattern around `centre` and those one to three of its lengths away. */
function closestRepeat(series: Float64Array, centre: number, life: number): number {
  const spacing = 2 * life;
  const span = PATTERN * spacing;
  const start = Math.max(0, Math.min(series.length - span, centre - span / 2));
  // Towards the middle of the series, where there is room.
  const direction = 2 * centre < series.length ? 1 : -1;
  const stride = Math.ceil(life / 16);
  let least = Number.MAX_VALUE;
  for (let lag = span; lag < 3 * span; lag += stride) {
    const shift = direction * lag;
    let sum = 0;
    for (let t = start; t < start + span && sum < least; t += spacing)
      sum += Math.abs(series[t] - series[t + shift]);
    if (sum < least) least = sum;
  }
  return least / PATTERN;
}
