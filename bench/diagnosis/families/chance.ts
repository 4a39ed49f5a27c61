// Seeded random choices, and the random curves that several families share.
import { uniformSource } from '../../../src/numerics/random.ts';
import { gaussian } from '../../calibration/processes/noise.ts';

export const TURN = 2 * Math.PI;
export type Curve = (x: number) => number;

export class Chance {
  readonly unit: () => number;
  constructor(seed: number) {
    this.unit = uniformSource(seed);
  }
  uniform(low: number, high: number): number {
    return low + (high - low) * this.unit();
  }
  logUniform(low: number, high: number): number {
    return low * (high / low) ** this.unit();
  }
  /** Both ends included. */
  integer(low: number, high: number): number {
    return Math.floor(this.uniform(low, high + 1));
  }
  happens(probability: number): boolean {
    return this.unit() < probability;
  }
  /** A magnitude in this range, with either sign. */
  signed(low: number, high: number): number {
    return this.uniform(low, high) * (this.happens(0.5) ? 1 : -1);
  }
  /** A term that is present with this probability, and otherwise zero. */
  sometimes(probability: number, value: number): number {
    return this.happens(probability) ? value : 0;
  }
  normal(): number {
    return gaussian(this.unit);
  }
  exponential(): number {
    return -Math.log(1 - this.unit());
  }
  pick<Item>(items: readonly Item[]): Item {
    return items[this.integer(0, items.length - 1)];
  }
  weighted<Item extends { weight: number }>(items: readonly Item[]): Item {
    let left = this.unit() * items.reduce((sum, { weight }) => sum + weight, 0);
    for (const item of items) {
      left -= item.weight;
      if (left < 0) return item;
    }
    return items[0];
  }
}

/** Calls `value` in order of the index, so it may keep a state. */
export function fill(length: number, value: (index: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = value(i);
  return values;
}

export const fraction: Curve = (x) => x - Math.floor(x);
/** Shaped like tanh, at a fifth of the cost. */
export const sigmoid: Curve = (x) => x / Math.sqrt(1 + x * x);

/** Successive values of a first-order autoregression of unit variance. */
export function redNoise(chance: Chance, memory: number): () => number {
  const fresh = Math.sqrt(1 - memory ** 2);
  let value = chance.normal();
  return () => {
    value = memory * value + fresh * chance.normal();
    return value;
  };
}

/** A smooth wave of period 1. */
export function harmonics(chance: Chance, count: number): Curve {
  const decay = chance.uniform(0.5, 2.5);
  const heights = fill(count, (k) => (k === 0 ? 1 : chance.normal() / (k + 1) ** decay));
  const phases = fill(count, () => chance.unit());
  return (phase) => {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += heights[k] * Math.sin(TURN * ((k + 1) * phase + phases[k]));
    return sum;
  };
}

/** A rise and a fall of period 1: a sawtooth, a triangle, a breath, or a wave with flat tops. */
export function riseAndFall(chance: Chance): Curve {
  const [peak, power, edge] = [chance.uniform(0.05, 0.95), chance.logUniform(1, 3), chance.uniform(2, 12)];
  const bend = chance.pick<Curve>([
    (x) => x,
    (x) => Math.sin((Math.PI * x) / 2) ** (2 * power),
    (x) => (1 + sigmoid(edge * (x - 0.5))) / 2,
  ]);
  return (phase) => {
    const x = fraction(phase);
    return bend(x < peak ? x / peak : (1 - x) / (1 - peak));
  };
}
