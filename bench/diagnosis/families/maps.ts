// Maps with random coefficients and structure.
import { type Chance, type Curve, fill, fraction, TURN } from './chance.ts';
import type { Equations, System, Tunable } from './types.ts';

/** x(t + 1) as a function of the latest values, newest first. */
function lagged(start: Float64Array, next: (x: Float64Array) => number): System {
  const advance = (x: Float64Array): void => {
    const value = next(x);
    for (let i = x.length - 1; i > 0; i--) x[i] = x[i - 1];
    x[0] = value;
  };
  return { start, advance, visible: 1 };
}

/** Each of 1 to 3 variables, or the newest of as many lags, is a random function of them all. */
function coupled(
  chance: Chance,
  drawRow: (size: number) => (x: Float64Array, gain: number) => number,
): Tunable {
  const size = chance.integer(1, 3);
  const start = fill(size, () => 0.2 * chance.normal());
  const rows = Array.from({ length: chance.happens(0.6) ? 1 : size }, () => drawRow(size));
  const next = new Float64Array(size);
  return (gain) => {
    if (rows.length === 1) return lagged(start, (x) => rows[0](x, gain));
    const advance = (x: Float64Array): void => {
      for (let i = 0; i < size; i++) next[i] = rows[i](x, gain);
      for (let i = 0; i < size; i++) x[i] = next[i];
    };
    return { start, advance };
  };
}

/** A random linear function, in which later variables tend to count less. */
function affine(chance: Chance, size: number, scale: number, offset: number): (x: Float64Array) => number {
  const fading = chance.uniform(0.3, 1);
  const weights = fill(size, (i) => scale * chance.normal() * fading ** i);
  return (x) => {
    let sum = offset;
    for (let i = 0; i < size; i++) sum += weights[i] * x[i];
    return sum;
  };
}

function polynomial(chance: Chance, degree: 2 | 3): Tunable {
  return coupled(chance, (size) => {
    const [a, b, c] = [0, 1, 2].map(() => affine(chance, size, 1, 0.7 * chance.normal()));
    const linear = affine(chance, size, 0.4, 0.5 * chance.normal());
    return (x, gain) => 3 * gain * (linear(x) + a(x) * b(x) * (degree === 3 ? c(x) : 1));
  });
}

function network(chance: Chance, activation: Curve, mostUnits: number): Tunable {
  return coupled(chance, (size) => {
    const heights = fill(chance.integer(mostUnits - 2, mostUnits), () => chance.normal());
    const units = Array.from(heights, () => affine(chance, size, 1.5, chance.normal()));
    return (x, gain) => {
      let sum = 0;
      for (let k = 0; k < units.length; k++) sum += heights[k] * activation(units[k](x));
      return 4 * gain * sum;
    };
  });
}

function circle(chance: Chance): Tunable {
  const [turn, second, phase] = [chance.unit(), chance.sometimes(0.5, chance.signed(0, 0.4)), chance.unit()];
  const [inertia, wrapped] = [chance.sometimes(0.5, chance.uniform(0, 0.7)), chance.happens(0.4)];
  return (gain) => ({
    start: Float64Array.of(0, phase, 0),
    visible: 1,
    advance(x) {
      const push = Math.sin(TURN * x[1]) + second * Math.sin(TURN * (2 * x[1] + phase));
      x[2] = inertia * x[2] + gain * push;
      x[1] = fraction(x[1] + turn + x[2]);
      x[0] = wrapped ? x[1] : Math.cos(TURN * (x[1] + phase));
    },
  });
}

function oneHumped(chance: Chance): Tunable {
  const [rise, fall, top] = [chance.uniform(0.8, 2), chance.uniform(0.8, 2.5), chance.uniform(0.25, 0.75)];
  const [sharpness, memory] = [chance.uniform(0.8, 3), chance.sometimes(0.3, chance.signed(0, 0.2))];
  const hump = chance.pick<Curve>([
    (x) => ((x * (rise + fall)) / rise) ** rise * (((1 - x) * (rise + fall)) / fall) ** fall,
    (x) => 1 - Math.abs((x - top) / (x < top ? top : 1 - top)) ** sharpness,
    (x) => Math.exp(-(((x - top) * 3 * rise) ** 2)),
    (x) => (6 * x) / (1 + (4 * x) ** (3 * sharpness + 1)),
  ]);
  return (gain) =>
    lagged(Float64Array.of(top + 0.01, top), (x) => (0.4 + 0.65 * gain) * hump(x[0]) + memory * (x[1] - top));
}

/** Straight pieces with or without jumps, or a map that creeps away from zero and is thrown back. */
function piecewise(chance: Chance): Tunable {
  const [pieces, jumps, power] = [chance.integer(2, 4), chance.happens(0.4), chance.uniform(1.2, 2)];
  const start = Float64Array.of(chance.unit());
  if (chance.happens(0.15)) {
    const leak = chance.logUniform(0.002, 0.05);
    return (gain) => lagged(start, (x) => fraction(leak + x[0] + (0.5 + gain) * x[0] ** power));
  }
  const left = fill(pieces + 1, () => chance.signed(0, 0.5));
  const right = fill(pieces, (k) => (jumps ? chance.signed(0, 0.5) : left[k + 1]));
  return (gain) =>
    lagged(start, (x) => {
      const place = Math.max(0, Math.min(0.999999, x[0])) * pieces;
      const k = Math.floor(place);
      return 0.5 + 1.3 * gain * (left[k] + (right[k] - left[k]) * (place - k));
    });
}

/** x·exp(growth), with competition and predation among species or delayed crowding in one, and survivors. */
function population(chance: Chance, { species, seasonal }: { species: number; seasonal: boolean }): Tunable {
  const size = species > 1 ? species : chance.pick([1, 1, 2, 3]);
  const [power, saturation] = [chance.uniform(0.6, 1.6), chance.sometimes(0.4, chance.uniform(0, 0.3))];
  const survival = chance.sometimes(0.4, chance.uniform(0, 0.5));
  const arrivals = chance.sometimes(0.3, chance.logUniform(1e-4, 0.05));
  const [season, period] = [
    seasonal ? chance.uniform(0.05, 0.6) : 0,
    chance.pick([2, 3, 4, 6, 12, chance.uniform(3, 14)]),
  ];
  const hunts = species > 1 && chance.happens(0.5);
  const rates = fill(species, (i) =>
    hunts && i === 1 ? -chance.uniform(0.1, 0.6) : chance.uniform(0.6, 1.2),
  );
  const effects = fill(species * size, (k) => {
    const [i, j] = [Math.floor(k / size), k % size];
    if (hunts && i === 1) return j === 0 ? -chance.uniform(0.4, 1.5) : chance.uniform(0, 0.3);
    return i === j ? chance.uniform(0.3, 1) : chance.logUniform(0.03, 1);
  });
  const start = fill(size + 1, () => chance.uniform(0.3, 1));
  const crowding = new Float64Array(size);
  return (gain) => ({
    start,
    visible: species,
    clock: true,
    positive: true,
    advance(x) {
      const drive = seasonal ? 1 + season * Math.sin((TURN * x[size]++) / period) : 1;
      for (let j = 0; j < size; j++) crowding[j] = x[j] ** power / (1 + saturation * x[j]);
      for (let j = size - 1; j >= species; j--) x[j] = x[j - 1];
      for (let i = 0; i < species; i++) {
        let growth = rates[i] * drive;
        for (let j = 0; j < size; j++) growth -= effects[i * size + j] * crowding[j];
        x[i] = arrivals + x[i] * (survival + (1 - survival) * Math.exp((0.5 + 4.5 * gain) * growth));
      }
    },
  });
}

/** A prey that a consumer thins by a random law. It comes in outbreaks, with crashes between them. */
function outbreaks(chance: Chance): Tunable {
  const [attack, yields, crowding] = [
    chance.logUniform(0.7, 8),
    chance.uniform(0.5, 1.5),
    chance.logUniform(0.1, 1),
  ];
  const [clumping, power, refuge] = [
    chance.logUniform(1.5, 50),
    chance.uniform(0.6, 1.2),
    chance.logUniform(1e-3, 0.1),
  ];
  const [survival, own] = [
    chance.sometimes(0.4, chance.uniform(0, 0.4)),
    chance.pick<Curve>([(x) => Math.exp(-x), (x) => 1 / (1 + x)]),
  ];
  return (gain) => ({
    start: Float64Array.of(0.5, 0.3),
    positive: true,
    advance(x) {
      const spared = refuge + (1 - refuge) * (1 + (attack * x[1] ** power) / clumping) ** -clumping;
      x[1] = survival * x[1] + yields * x[0] * (1 - spared);
      x[0] *= Math.exp(0.3 + 3.2 * gain) * own(crowding * x[0]) * spared;
    },
  });
}

/** One coordinate is stretched and cut, and another, which is seen, is squeezed into a layer for each piece. */
function layered(chance: Chance): Tunable {
  const [kept, shift, mixed] = [
    chance.signed(0.15, 0.5),
    chance.unit(),
    chance.sometimes(0.5, chance.unit()),
  ];
  const smooth = chance.happens(0.5);
  return (gain) => ({
    start: Float64Array.of(0, 0, shift),
    visible: 1,
    advance(x) {
      const stretched = (0.6 + 2 * gain) * x[2] + shift;
      x[1] = kept * x[1] + (smooth ? Math.cos(TURN * x[2]) : Math.floor(stretched));
      x[2] = fraction(stretched);
      x[0] = x[1] + mixed * x[2];
    },
  });
}

/** A shift, a contraction, and a turn by an angle that depends on the radius. */
function twist(chance: Chance): Tunable {
  const [kept, shift, turn] = [chance.uniform(0.4, 0.95), chance.uniform(0.5, 1.5), chance.uniform(0, TURN)];
  const angle = chance.pick<Curve>([(r) => 2 / (1 + r), (r) => Math.sqrt(r), (r) => r / 3]);
  return (gain) => ({
    start: Float64Array.of(0.1, 0.1),
    advance(x) {
      const by = turn + 5 * gain * angle(x[0] * x[0] + x[1] * x[1]);
      const first = shift + kept * (x[0] * Math.cos(by) - x[1] * Math.sin(by));
      x[1] = kept * (x[0] * Math.sin(by) + x[1] * Math.cos(by));
      x[0] = first;
    },
  });
}

export const MAPS: Equations[] = [
  { name: 'quadratic-map', weight: 1.2, draw: (chance) => polynomial(chance, 2) },
  { name: 'cubic-map', weight: 0.8, draw: (chance) => polynomial(chance, 3) },
  { name: 'tanh-map', weight: 1, draw: (chance) => network(chance, Math.tanh, 5) },
  { name: 'sine-map', weight: 0.7, draw: (chance) => network(chance, Math.sin, 3) },
  { name: 'circle-map', weight: 0.6, draw: circle },
  { name: 'one-humped-map', weight: 1.2, draw: oneHumped },
  { name: 'piecewise-map', weight: 0.7, draw: piecewise },
  {
    name: 'population-map',
    weight: 1.2,
    draw: (chance) => population(chance, { species: 1, seasonal: false }),
  },
  {
    name: 'community-map',
    weight: 1.2,
    draw: (chance) => population(chance, { species: chance.integer(2, 3), seasonal: false }),
  },
  {
    name: 'seasonal-map',
    weight: 1,
    draw: (chance) => population(chance, { species: chance.integer(1, 2), seasonal: true }),
  },
  { name: 'outbreak-map', weight: 1, draw: outbreaks },
  { name: 'layered-map', weight: 0.3, draw: layered },
  { name: 'twist-map', weight: 0.7, draw: twist },
];
