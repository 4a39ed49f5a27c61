import type { Norm, PairProblem } from '../../compute/contract.ts';
import { extent } from '../../numerics/extent.ts';
import { components, type Embedding, vectorCount } from '../vectors.ts';

export interface PairSetup {
  problem: PairProblem;
  /** The problem's thresholds as distances in the data's units, ascending. */
  eps: number[];
}

const SCALES_PER_OCTAVE = 8;
const USUAL_OCTAVES = 16;
/** Below this the differences of f32 samples have too few digits. */
const MOST_OCTAVES = 22;
/** Keeps the default scales off the values that differences of rounded data can take. */
const RANGE_MARGIN = 1 + Math.SQRT2 / 1024;
const SPREAD_SAMPLES = 2048;
const ONE_BITS = 0x3f800000;
const SMALLEST_NORMAL = 2 ** -126;

/**
 * Centres and scales the data, so that counts do not depend on units or offset, and lays out the scales:
 * the given ones, or about eight an octave up to the largest possible distance.
 */
export function pairSetup(embedding: Embedding, norm: Norm, eps?: number[]): PairSetup {
  const range = Math.max(...embedding.columns.map(rangeOf));
  const unit = range * RANGE_MARGIN;
  const shared = {
    kind: 'pairs' as const,
    columns: embedding.columns.map((column) => normalise(column, unit)),
    components: components(embedding),
    vectors: vectorCount(embedding),
    norm,
  };
  const power = norm === 'max' ? 1 : 2;
  const largestMeasure = norm === 'max' ? 1 : embedding.dimensions;
  if (eps) {
    const thresholds = Float32Array.from(eps, (value) =>
      Math.max(SMALLEST_NORMAL, Math.min((value / unit) ** power, 2 * largestMeasure)),
    );
    return { problem: { ...shared, thresholds, bitGrid: null }, eps };
  }
  // An outlier stretches the range, so the scales then reach further down.
  const spread = Math.max(...embedding.columns.map(centralRange));
  const octaves = Math.min(MOST_OCTAVES, USUAL_OCTAVES + Math.floor(Math.log2(unit / spread)));
  const grid = bitGrid(power, octaves, largestMeasure);
  return {
    problem: { ...shared, ...grid },
    eps: Array.from(grid.thresholds, (threshold) => unit * (power === 1 ? threshold : Math.sqrt(threshold))),
  };
}

/** Each threshold is the last float with its top bits, so a shift finds a measure's bin. */
function bitGrid(
  power: number,
  octaves: number,
  largestMeasure: number,
): Pick<PairProblem, 'thresholds' | 'bitGrid'> {
  const shift = 23 - Math.log2(SCALES_PER_OCTAVE / power);
  const first = (ONE_BITS >> shift) - octaves * SCALES_PER_OCTAVE - 1;
  const largestBits = new Uint32Array(Float32Array.of(largestMeasure).buffer)[0];
  const last = (largestBits - 1) >> shift;
  const bits = Uint32Array.from({ length: last - first + 1 }, (_, i) => ((first + i + 1) << shift) - 1);
  return { thresholds: new Float32Array(bits.buffer), bitGrid: { shift, first } };
}

function rangeOf(column: Float64Array): number {
  const { min, max } = extent(column);
  return max - min;
}

/** The range of the middle 96% of a subsample. */
function centralRange(column: Float64Array): number {
  const count = Math.min(SPREAD_SAMPLES, column.length);
  const sample = Float64Array.from(
    { length: count },
    (_, i) => column[Math.floor((i * column.length) / count)],
  );
  const trim = Math.floor(count / 50);
  sample.sort();
  return sample[count - 1 - trim] - sample[trim];
}

function normalise(column: Float64Array, unit: number): Float32Array {
  const origin = column[0];
  let sum = 0;
  for (let t = 0; t < column.length; t++) sum += (column[t] - origin) / unit;
  const mean = sum / column.length;
  const values = new Float32Array(column.length);
  for (let t = 0; t < column.length; t++) values[t] = (column[t] - origin) / unit - mean;
  return values;
}

/** `count` scales in equal ratios, both ends included. */
export function geometricGrid(min: number, max: number, count: number): number[] {
  const step = (Math.log(max) - Math.log(min)) / (count - 1);
  return Array.from({ length: count }, (_, i) => (i === count - 1 ? max : min * Math.exp(i * step)));
}
