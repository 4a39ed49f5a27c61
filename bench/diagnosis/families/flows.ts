// Flows with random coefficients and structure.
import { type Chance, type Curve, fill, sigmoid, TURN } from './chance.ts';
import type { Equations, System, Tunable } from './types.ts';

type Rate = (x: Float64Array, rate: Float64Array) => void;
/** Adds coefficient·x[first]·x[second] to the rate of `row`. A factor at ONE is 1. */
type Term = [row: number, coefficient: number, first: number, second: number];
const ONE = -1;

/** dx/dt = rate(x), by the classical Runge–Kutta method. */
function flow(start: Float64Array, dt: number, rate: Rate): System {
  const size = start.length;
  const [a, b, c, d, probe] = Array.from({ length: 5 }, () => new Float64Array(size));
  function advance(x: Float64Array, step: number): void {
    rate(x, a);
    for (let i = 0; i < size; i++) probe[i] = x[i] + 0.5 * step * a[i];
    rate(probe, b);
    for (let i = 0; i < size; i++) probe[i] = x[i] + 0.5 * step * b[i];
    rate(probe, c);
    for (let i = 0; i < size; i++) probe[i] = x[i] + step * c[i];
    rate(probe, d);
    for (let i = 0; i < size; i++) x[i] += (step / 6) * (a[i] + 2 * (b[i] + c[i]) + d[i]);
  }
  return { start, dt, advance };
}

/** Runge–Kutta again, with the terms inlined: these flows are the costliest to search. */
function quadratic(start: Float64Array, dt: number, terms: Term[]): System {
  const size = start.length;
  const present = terms.filter((term) => term[1] !== 0).sort((a, b) => a[0] - b[0]);
  const [firsts, seconds] = [2, 3].map((part) =>
    Int32Array.from(present.map((term) => (term[part] === ONE ? size : term[part]))),
  );
  const ends = Int32Array.from(start, (_, i) => present.filter(([row]) => row <= i).length);
  const coefficients = fill(present.length, (k) => present[k][1]);
  const [a, b, sum] = [0, 1, 2].map(() => new Float64Array(size + 1).fill(1));
  function advance(x: Float64Array, step: number): void {
    for (let i = 0; i < size; i++) a[i] = sum[i] = x[i];
    for (let stage = 0; stage < 4; stage++) {
      const from = stage & 1 ? b : a;
      const to = stage & 1 ? a : b;
      const ahead = stage < 2 ? step / 2 : step;
      const weight = stage % 3 ? step / 3 : step / 6;
      for (let i = 0, k = 0; i < size; i++) {
        let rate = 0;
        for (const end = ends[i]; k < end; k++) rate += coefficients[k] * from[firsts[k]] * from[seconds[k]];
        to[i] = x[i] + ahead * rate;
        sum[i] += weight * rate;
      }
    }
    for (let i = 0; i < size; i++) x[i] = sum[i];
  }
  return { start, dt, advance };
}

const near = (chance: Chance, size: number): Float64Array => fill(size, () => 0.3 * chance.normal());

function randomTerms(
  chance: Chance,
  count: number,
  { size, degree, scale }: Record<'size' | 'degree' | 'scale', number>,
): Term[] {
  const any = (): number => chance.integer(0, size - 1);
  return Array.from({ length: count }, () => [
    any(),
    scale * chance.signed(0.3, 1.5),
    any(),
    degree === 2 ? any() : ONE,
  ]);
}

function sparse(chance: Chance, size: number): Tunable {
  const start = near(chance, size);
  const terms: Term[] = [
    // A ring, so that no variable merely follows the others, with one pair that turns.
    ...Array.from(start, (_, i): Term => [i, i === 0 ? 1 : chance.signed(0.4, 1.5), (i + 1) % size, ONE]),
    [1, -chance.logUniform(0.4, 3), 0, ONE],
    [0, chance.sometimes(0.25, chance.signed(0.2, 1)), ONE, ONE],
    ...randomTerms(chance, chance.integer(0, size - 1), { size, degree: 1, scale: 1 }),
    ...randomTerms(chance, chance.integer(1, size), { size, degree: 2, scale: 1 }),
  ];
  const damping = fill(size, (i) => chance.sometimes(i === size - 1 ? 1 : 0.5, chance.uniform(0.3, 2.5)));
  return (gain) =>
    quadratic(start, 0.15, [
      ...terms,
      ...Array.from(damping, (value, i): Term => [i, value * (gain - 1), i, ONE]),
    ]);
}

/** Three modes that trade energy and keep its sum, as in a truncated fluid. */
function triad(chance: Chance, i: number, j: number, k: number): Term[] {
  const [p, q] = [chance.normal(), chance.normal()];
  return [
    [i, p, j, k],
    [j, q, i, k],
    [k, -p - q, i, j],
  ];
}

function forcedModes(chance: Chance): Tunable {
  const size = chance.integer(3, 6);
  const start = near(chance, size);
  const terms = Array.from(start).flatMap((_, i): Term[] => {
    const [j, spin] = [(i + 1) % size, chance.sometimes(0.4, chance.normal())];
    const third = chance.happens(0.75) ? (i + 2) % size : j;
    return [...triad(chance, i, j, third), [i, spin, j, ONE], [j, -spin, i, ONE]];
  });
  const [damping, force] = [fill(size, () => chance.logUniform(0.3, 2)), fill(size, () => chance.normal())];
  return (gain) =>
    quadratic(start, 0.12, [
      ...terms,
      ...Array.from(start).flatMap((_, i): Term[] => [
        [i, -damping[i] * 0.04 ** gain, i, ONE],
        [i, force[i] * 0.1 ** gain * 3, ONE, ONE],
      ]),
    ]);
}

/** A saddle in two mirrored variables, a third that they pump and that turns them back, and up to two more. */
function twoLobed(chance: Chance): Tunable {
  const size = chance.pick([3, 3, 3, 4, 4, 5]);
  const [start, relaxation] = [near(chance, size), chance.uniform(0.4, 1.5)];
  const terms: Term[] = [
    [0, -relaxation, 0, ONE],
    [0, chance.uniform(0.5, 1.5), 1, ONE],
    [0, chance.sometimes(0.4, chance.signed(0, 0.5)), 1, 2],
    // Damped, it spirals for several turns in one lobe; excited, it changes lobes at almost every turn.
    [1, relaxation * (chance.happens(0.7) ? -chance.uniform(0, 0.2) : chance.uniform(0, 0.6)), 1, ONE],
    [1, -1, 0, 2],
    [1, chance.sometimes(0.25, chance.signed(0, 0.1)), ONE, ONE],
    [2, 1, 0, chance.pick([0, 1, 1])],
    [2, chance.sometimes(0.2, chance.signed(0, 0.3)), 0, ONE],
  ];
  for (let i = 3; i < size; i++)
    terms.push(
      [i, -chance.logUniform(0.05, 1), i, ONE],
      [i, chance.signed(0.1, 1), chance.integer(0, 1), chance.pick([ONE, 2])],
      [chance.integer(0, 1), chance.signed(0.1, 0.6), i, ONE],
    );
  const [drive, loss] = [chance.logUniform(1, 5), chance.logUniform(0.3, 1.2)];
  return (gain) => quadratic(start, 0.12, [...terms, [1, drive, 0, ONE], [2, -loss * 0.25 ** gain, 2, ONE]]);
}

/** A growing spiral, and a variable that fires beyond a threshold and throws it back. */
function spiral(chance: Chance): Tunable {
  const size = chance.pick([3, 3, 4]);
  const [start, threshold] = [near(chance, size).map(Math.abs), chance.logUniform(1.5, 12)];
  const terms: Term[] = [
    [0, -1, 1, ONE],
    [0, -1, 2, ONE],
    [1, chance.uniform(0.6, 1.4), 0, ONE],
    [1, chance.sometimes(0.5, chance.signed(0, 0.5)), 2, ONE],
    [2, chance.logUniform(0.05, 1.5), ONE, ONE],
    [2, chance.sometimes(0.3, chance.uniform(0, 0.4)), 0, ONE],
    [2, 1, 0, 2],
    [2, chance.sometimes(0.5, chance.signed(0, 0.5)), 1, 2],
    [2, -threshold, 2, ONE],
    ...randomTerms(chance, chance.integer(0, 2), { size, degree: 2, scale: 0.03 }),
  ];
  if (size === 4)
    terms.push(
      [3, -chance.logUniform(0.05, 1), 3, ONE],
      [3, 0.5, chance.integer(0, 2), ONE],
      [1, chance.signed(0.05, 0.4), 3, ONE],
    );
  return (gain) => quadratic(start, Math.min(0.15, 0.9 / threshold), [...terms, [1, 0.55 * gain, 1, ONE]]);
}

/** A force with one or several rest points, smooth or with corners. */
function restoring(chance: Chance): Curve {
  const [a, b, tilt] = [
    chance.uniform(0.5, 1.5),
    chance.uniform(2, 8),
    chance.sometimes(0.4, chance.signed(0, 0.15)),
  ];
  return chance.pick<Curve>([
    (x) => a * x * (1 - x),
    (x) => a * (Math.abs(x) - 1),
    (x) => a * x * (1 - x * x) + tilt,
    (x) => a * x * (x * x - 1) + tilt,
    (x) => a * (sigmoid(b * x) - x) + tilt,
    (x) => a * (Math.max(-1, Math.min(1, b * x)) - x) + tilt,
    (x) => a * (x - 2 * sigmoid(x)) + tilt,
    (x) => a * Math.sin(x) - 0.1 * x + tilt,
    (x) => a * (sigmoid(b * (x - 2)) + sigmoid(b * x) + sigmoid(b * (x + 2)) - x),
  ]);
}

function jerk(chance: Chance): Tunable {
  const [start, force, stiffness] = [near(chance, 3), restoring(chance), chance.uniform(0.6, 1.5)];
  const [square, product] = [0, 1].map(() => chance.sometimes(0.25, chance.signed(0, 0.5)));
  return (gain) =>
    flow(start, 0.2, (x, rate) => {
      rate[0] = x[1];
      rate[1] = x[2];
      rate[2] = (1.4 * gain - 1.5) * x[2] + (square * x[1] + product * x[0] - stiffness) * x[1] + force(x[0]);
    });
}

/** A nonlinear element that loads a resonant circuit: scrolls about two or more rest points. */
function circuit(chance: Chance): Tunable {
  const [start, force, scale] = [near(chance, 3), restoring(chance), chance.uniform(0.15, 0.5)];
  const [leak, resistance] = [chance.uniform(0.2, 0.4), chance.sometimes(0.5, chance.uniform(0, 0.05))];
  return (gain) =>
    flow(start, 0.2, (x, rate) => {
      rate[0] = (1 + 3 * gain) * (x[1] + scale * force(x[0]));
      rate[1] = leak * (x[0] - x[1] + x[2]);
      rate[2] = -x[1] / leak - resistance * x[2];
    });
}

function network(chance: Chance, activation: Curve, size: number, density: number): Tunable {
  const [start, output] = [near(chance, size), new Float64Array(size)];
  const weights = fill(size * size, (k) =>
    k % size === (Math.floor(k / size) + 1) % size
      ? chance.signed(0.7, 1.3)
      : chance.sometimes(density, 0.7 * chance.normal()),
  );
  return (gain) => {
    const leak = 0.6 * 0.1 ** gain;
    return flow(start, 0.3, (x, rate) => {
      for (let j = 0; j < size; j++) output[j] = activation(x[j]);
      for (let i = 0; i < size; i++) {
        let sum = -leak * x[i];
        for (let j = 0; j < size; j++) sum += weights[i * size + j] * output[j];
        rate[i] = sum;
      }
    });
  };
}

function driven(chance: Chance): Tunable {
  const [start, frequency, linear] = [near(chance, 3), chance.uniform(0.5, 1.6), chance.uniform(-1, 0.5)];
  const [friction, selfExcited] = [
    chance.logUniform(0.05, 0.5),
    chance.sometimes(0.3, chance.uniform(0.2, 1.5)),
  ];
  const [pendulum, parametric, tilt] = [
    chance.happens(0.25),
    chance.happens(0.2),
    chance.sometimes(0.4, chance.normal() / 3),
  ];
  return (gain) => {
    const force = 0.15 * (pendulum ? 15 : 50) ** gain;
    const system = flow(start, 0.15, (x, rate) => {
      // The velocity comes first, because a pendulum's angle can grow without end.
      const [v, position] = [x[0], x[1]];
      const shape = pendulum ? Math.sin(position) : position;
      const spring = pendulum ? shape : position * (linear + position * (tilt + position));
      const drag = selfExcited && !pendulum ? selfExcited * (position * position - 1) : friction;
      rate[0] = force * Math.cos(frequency * x[2]) * (parametric ? shape : 1) - spring - drag * v;
      rate[1] = v;
      rate[2] = 1;
    });
    return { ...system, clock: true, visible: pendulum ? 1 : 2 };
  };
}

/** Two oscillators in one random quartic potential, either self-excited or without any friction. */
function oscillators(chance: Chance, conservative: boolean): Tunable {
  const [stiffness, other, cubic] = [
    chance.uniform(-0.5, 1),
    chance.uniform(0.3, 2),
    chance.sometimes(0.5, chance.normal()),
  ];
  const [hardening, quartic, linear] = [
    chance.logUniform(0.05, 0.6),
    chance.uniform(0, 2),
    chance.signed(0, 0.4),
  ];
  const [pump, second] = conservative ? [0, 0] : [chance.logUniform(0.1, 1), chance.signed(0.05, 0.5)];
  const direction = fill(4, () => chance.normal());
  return (gain) => {
    const size = 0.2 + 1.3 * gain;
    return flow(
      direction.map((value) => value * size),
      0.08,
      (x, rate) => {
        const [p, q] = [x[0], x[1]];
        rate[0] = x[2];
        rate[1] = x[3];
        rate[2] =
          pump * (size * size - p * p) * x[2] -
          p * (stiffness + hardening * p * p + quartic * q * q) -
          cubic * p * q -
          linear * q;
        rate[3] =
          (second - Math.abs(second) * q * q) * x[3] -
          q * (other + hardening * q * q + quartic * p * p) -
          0.5 * cubic * p * p -
          linear * p;
      },
    );
  };
}

/** dx/dt = −x + f(x(t − τ)), with f linear within a step. The state is the delay line. */
function delay(chance: Chance): Tunable {
  const [lag, phase, power] = [chance.logUniform(1.2, 6), chance.uniform(0, TURN), chance.integer(4, 14)];
  const feedback = chance.pick<(x: number, gain: number) => number>([
    (x, gain) => ((1.2 + 2 * gain) * x) / (1 + Math.abs(x) ** power),
    (x, gain) => (1 + 5 * gain) * Math.sin(x + phase),
    (x, gain) => 8 * 8 ** gain * x * Math.exp(-Math.abs(x)),
    (x, gain) => (1 + 2 * gain) * x * (1 - x * x),
  ]);
  const cells = 20;
  const [start, kept] = [fill(cells + 1, () => chance.uniform(0.4, 0.6)), Math.exp(-lag / cells)];
  return (gain) => ({
    start,
    dt: lag / cells,
    fixedStep: true,
    visible: 1,
    advance(x) {
      const next = kept * x[0] + (1 - kept) * feedback((x[cells] + x[cells - 1]) / 2, gain);
      x.copyWithin(1, 0, cells);
      x[0] = next;
    },
  });
}

/** A resource, a consumer and a predator, each with a saturating appetite. */
function foodChain(chance: Chance): Tunable {
  const [pace, slower] = [chance.uniform(0.25, 0.7), chance.logUniform(0.04, 0.2)];
  const [appetite, hunger] = [chance.uniform(1.8, 4), chance.uniform(1.8, 5)];
  const [half, omnivory] = [chance.uniform(0.3, 0.9), chance.sometimes(0.3, chance.uniform(0, 0.03))];
  return (gain) => {
    const saturation = 0.6 * 0.25 ** gain;
    const system = flow(Float64Array.of(0.7, 0.2, 0.7), 0.4, (x, rate) => {
      const grazing = (pace * appetite * x[0]) / (x[0] + saturation);
      const hunting = (slower * hunger * x[1]) / (x[1] + half);
      rate[0] = x[0] * (1 - x[0] - omnivory * x[2]) - grazing * x[1];
      rate[1] = x[1] * (grazing - pace) - hunting * x[2];
      rate[2] = x[2] * (hunting - slower + omnivory * x[0]);
    });
    return { ...system, positive: true };
  };
}

/** A cubic voltage with a fast recovery, and a slow current that starts and ends the bursts. */
function burstingCell(chance: Chance): Tunable {
  const [square, recovery, slow] = [
    chance.uniform(2.8, 3.15),
    chance.uniform(4.5, 5.5),
    chance.logUniform(0.005, 0.02),
  ];
  const [adaptation, rest] = [chance.uniform(3.5, 4.5), chance.uniform(1.45, 1.7)];
  return () => {
    // Chaos lies in narrow bands between regular bursts and regular spikes, which no bisection finds.
    const current = chance.uniform(3.7, 4.5) + 0.8 * (adaptation * rest - 6.4);
    return flow(Float64Array.of(-1, -5, 3), 0.14, (x, rate) => {
      rate[0] = x[1] + x[0] * x[0] * (square - x[0]) - x[2] + current;
      rate[1] = -recovery * x[0] * x[0] - x[1];
      rate[2] = slow * (adaptation * (x[0] + rest) - x[2]);
    });
  };
}

export const FLOWS: Equations[] = [
  { name: 'sparse-flow', weight: 2.5, draw: (chance) => sparse(chance, chance.pick([3, 3, 4])) },
  { name: 'forced-modes', weight: 1, draw: forcedModes },
  { name: 'two-lobed-flow', weight: 1.6, draw: twoLobed },
  { name: 'spiral-flow', weight: 1.3, draw: spiral },
  { name: 'jerk-flow', weight: 1.2, draw: jerk },
  { name: 'circuit-flow', weight: 0.7, draw: circuit },
  {
    name: 'network-flow',
    weight: 0.5,
    draw: (chance) =>
      chance.happens(0.6)
        ? network(chance, sigmoid, chance.integer(4, 6), 0.9)
        : network(chance, Math.sin, chance.integer(3, 4), 0.3),
  },
  { name: 'driven-oscillator', weight: 1.1, draw: driven },
  { name: 'coupled-oscillators', weight: 1, draw: (chance) => oscillators(chance, chance.happens(0.45)) },
  { name: 'delay-flow', weight: 0.8, draw: delay },
  { name: 'food-chain', weight: 0.8, draw: foodChain },
  { name: 'bursting-cell', weight: 1, draw: burstingCell },
];
