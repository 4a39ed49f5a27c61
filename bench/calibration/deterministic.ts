// Systems whose correlation dimension is known. docs/calibration.md gives the source of each value.
type Random = () => number;
type State = number[];

export interface KnownSystem {
  name: string;
  d2: number;
  /** Took no part in choosing the estimator's thresholds, but for the interval's overall width. */
  heldOut?: boolean;
  /** A map has no sampling rate to vary. */
  isMap: boolean;
  generate(length: number, samplesPerCycle: number, random: Random): Float64Array;
}

const TURN = 2 * Math.PI;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const TRANSIENT_CYCLES = 100;
const TRANSIENT_STEPS = 2000;
const LEAST_STEPS_PER_CYCLE = 150;

function rungeKutta(rate: (state: State) => State, state: State, dt: number): State {
  const ahead = (slope: State, share: number): State =>
    state.map((value, i) => value + share * dt * slope[i]);
  const a = rate(state);
  const b = rate(ahead(a, 0.5));
  const c = rate(ahead(b, 0.5));
  const d = rate(ahead(c, 1));
  return state.map((value, i) => value + (dt / 6) * (a[i] + 2 * b[i] + 2 * c[i] + d[i]));
}

type Generator = Pick<KnownSystem, 'isMap' | 'generate'>;

/** `cycle` is the time of a typical oscillation. */
function flow(rate: (state: State) => State, start: State, cycle: number, observed = 0): Generator {
  return {
    isMap: false,
    generate(length, samplesPerCycle, random) {
      const steps = Math.ceil(LEAST_STEPS_PER_CYCLE / samplesPerCycle);
      const dt = cycle / samplesPerCycle / steps;
      let state = start.map((value) => value + 0.01 * random());
      const next = (): number => {
        for (let step = 0; step < steps; step++) state = rungeKutta(rate, state, dt);
        return state[observed];
      };
      for (let t = 0; t < TRANSIENT_CYCLES * samplesPerCycle; t++) next();
      return Float64Array.from({ length }, next);
    },
  };
}

function map(
  step: (state: State, random: Random) => State,
  start: State,
  observe = (state: State): number => state[0],
): Generator {
  return {
    isMap: true,
    generate(length, _samplesPerCycle, random) {
      let state = start.map((value) => value + 0.01 * random());
      const next = (): number => {
        state = step(state, random);
        return observe(state);
      };
      for (let t = 0; t < TRANSIENT_STEPS; t++) next();
      return Float64Array.from({ length }, next);
    },
  };
}

/** A function of angles that turn at these rates, from random phases. */
function angles(rates: number[], observe: (angles: number[]) => number): Generator {
  return {
    isMap: false,
    generate(length, samplesPerCycle, random) {
      const phases = rates.map(random);
      return Float64Array.from({ length }, (_, t) =>
        observe(rates.map((rate, i) => TURN * ((rate * t) / samplesPerCycle + phases[i]))),
      );
    },
  };
}

/** Doubling shifts a bit out at each step, so a float would reach 0 without fresh bits at its far end. */
function double(x: number, random: Random): number {
  return (2 * x + 2 ** -44 * random()) % 1;
}

const { sin, cos } = Math;
const lorenz = ([x, y, z]: State): State => [10 * (y - x), x * (28 - z) - y, x * y - (8 / 3) * z];
const rossler =
  (a: number, c: number) =>
  ([x, y, z]: State): State => [-y - z, x + a * y, a + z * (x - c)];
/** Two branches of equal weight that shrink by this ratio, times a line. */
const cantorSheet = (ratio: number): number => 1 + Math.log(2) / Math.log(1 / ratio);

export const KNOWN_SYSTEMS: KnownSystem[] = [
  { name: 'sine', d2: 1, ...angles([1], ([a]) => sin(a)) },
  { name: 'Van der Pol', d2: 1, ...flow(([x, y]) => [y, 2 * (1 - x * x) * y - x], [2, 0], 7.6) },
  { name: 'Rössler, period 2', d2: 1, ...flow(rossler(0.1, 6), [5, 0, 0], 6.1) },
  { name: 'two tones', d2: 2, ...angles([1, GOLDEN], ([a, b]) => sin(a) + 0.7 * sin(b)) },
  { name: 'modulated tone', d2: 2, ...angles([1, Math.SQRT2 / 5], ([a, b]) => (1 + 0.4 * cos(b)) * sin(a)) },
  {
    name: 'three tones',
    d2: 3,
    ...angles([1, GOLDEN, Math.SQRT2 - 1], ([a, b, c]) => sin(a) + sin(b) + sin(c)),
  },
  { name: 'Lorenz x', d2: 2.05, ...flow(lorenz, [1, 1, 20], 0.75) },
  { name: 'Lorenz z', d2: 2.05, ...flow(lorenz, [1, 1, 20], 0.75, 2) },
  { name: 'Rössler', d2: 1.991, ...flow(rossler(0.2, 5.7), [5, 0, 0], 5.9) },
  { name: 'Hénon', d2: 1.22, ...map(([x, y]) => [1 - 1.4 * x * x + y, 0.3 * x], [0, 0]) },
  {
    name: 'logistic',
    d2: 1,
    ...map(
      ([x], random) => [double(x, random)],
      [0.3],
      ([x]) => sin(Math.PI * x) ** 2,
    ),
  },
  { name: 'Feigenbaum', d2: 0.5, ...map(([x]) => [3.5699456718 * x * (1 - x)], [0.5]) },
  { name: 'tent', d2: 1, ...map(([x]) => [1.9 * Math.min(x, 1 - x)], [0.3]) },
  {
    name: 'baker',
    d2: cantorSheet(0.3),
    ...map(
      ([x, y], random) => [double(x, random), 0.3 * y + (x < 0.5 ? 0 : 0.7)],
      [0.3, 0.3],
      ([x, y]) => x + y,
    ),
  },
  { name: 'cat', d2: 2, ...map(([x, y]) => [(2 * x + y) % 1, (x + y) % 1], [0.3, 0.4]) },
  {
    name: 'Brusselator',
    d2: 1,
    heldOut: true,
    ...flow(([x, y]) => [1 + x * x * y - 4 * x, 3 * x - x * x * y], [1, 1], 7.2),
  },
  {
    name: 'phase-modulated tone',
    d2: 2,
    heldOut: true,
    ...angles([1, 1 / Math.PI], ([a, b]) => sin(a + 1.5 * sin(b))),
  },
  {
    name: 'Ueda',
    d2: 2.675,
    heldOut: true,
    ...flow(([x, y, t]) => [y, 7.5 * sin(t) - x ** 3 - 0.05 * y, 1], [2.5, 0, 0], TURN / 2),
  },
  {
    name: 'Kaplan–Yorke',
    d2: 1.42,
    heldOut: true,
    ...map(
      ([x, y], random) => [double(x, random), 0.2 * y + cos(2 * TURN * x)],
      [0.3, 0],
      ([, y]) => y,
    ),
  },
  {
    name: 'solenoid',
    d2: cantorSheet(0.25),
    heldOut: true,
    ...map(
      ([turn, u, v], random) => [
        double(turn, random),
        u / 4 + cos(TURN * turn) / 2,
        v / 4 + sin(TURN * turn) / 2,
      ],
      [0.3, 0, 0],
      ([turn, u]) => (2 + u) * sin(TURN * turn),
    ),
  },
  {
    name: 'Chirikov',
    d2: 1.954,
    heldOut: true,
    ...map(
      ([x, y]) => [(x + y + sin(x)) % TURN, (y + sin(x)) % TURN],
      [0, 6],
      ([x]) => sin(x),
    ),
  },
];
