// Series that are not in the paper, and the damage that measurement does.
import { expect } from 'vitest';
import { uniformSource } from '../../src/numerics/random.ts';

export const sampled = (length, at) => Float64Array.from({ length }, (_, t) => at(t));

export function normalSource(seed) {
  const random = uniformSource(seed);
  return () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** The first variable of an ODE every `dt`, by RK4 in steps of at most `step`. */
function flow(rates, start, step, transient) {
  return (length, dt) => {
    let state = start;
    const ahead = (slope, h) => state.map((value, i) => value + h * slope[i]);
    const advance = (time) => {
      const steps = Math.ceil(time / step);
      const h = time / steps;
      for (let n = 0; n < steps; n++) {
        const a = rates(state);
        const b = rates(ahead(a, h / 2));
        const c = rates(ahead(b, h / 2));
        const d = rates(ahead(c, h));
        state = state.map((value, i) => value + (h / 6) * (a[i] + 2 * b[i] + 2 * c[i] + d[i]));
      }
      return state[0];
    };
    advance(transient);
    return sampled(length, () => advance(dt));
  };
}

export const rossler = flow(([x, y, z]) => [-y - z, x + 0.2 * y, 0.2 + z * (x - 5.7)], [1, 1, 0], 0.05, 200);

export const lorenz = flow(
  ([x, y, z]) => [10 * (y - x), x * (28 - z) - y, x * y - (8 / 3) * z],
  [1, 1, 1],
  0.01,
  50,
);

export const thomas = flow(
  ([x, y, z]) => [Math.sin(y) - 0.18 * x, Math.sin(z) - 0.18 * y, Math.sin(x) - 0.18 * z],
  [0.1, 0, 0],
  0.1,
  200,
);

export const vanDerPol = (mu) => flow(([x, v]) => [v, mu * (1 - x * x) * v - x], [2, 0], 0.02, 100);

/** Delay 17, sampled every `dt` time units. */
export function mackeyGlass(length, dt) {
  const [step, lag, transient] = [0.1, 170, 10_000];
  const every = Math.round(dt / step);
  const x = new Float64Array(transient + length * every).fill(1.2);
  for (let t = lag; t + 1 < x.length; t++) {
    x[t + 1] = x[t] + step * ((0.2 * x[t - lag]) / (1 + x[t - lag] ** 10) - 0.1 * x[t]);
  }
  return sampled(length, (t) => x[transient + t * every]);
}

function map(next, start) {
  return (length) => {
    let state = start;
    return sampled(length + 100, () => {
      state = next(state);
      return state[0];
    }).slice(100);
  };
}

export const henon = map(([x, y]) => [1 - 1.4 * x * x + y, 0.3 * x], [0.1, 0.1]);
export const logistic = map(([x]) => [4 * x * (1 - x)], [0.123]);
export const ikeda = map(
  ([x, y]) => {
    const angle = 0.4 - 6 / (1 + x * x + y * y);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return [1 + 0.9 * (x * cos - y * sin), 0.9 * (x * sin + y * cos)];
  },
  [0.1, 0.1],
);

export const sine = (length, period) => sampled(length, (t) => Math.sin((2 * Math.PI * t) / period + 0.3));

export const twoTones = (length, period) =>
  sampled(length, (t) => {
    const angle = (2 * Math.PI * t) / period;
    return Math.sin(angle) + 0.6 * Math.sin(Math.SQRT2 * angle);
  });

/** Memory 0 is white noise, and 1 a random walk. */
export function autoregressive(length, memory, seed = 1) {
  const normal = normalSource(seed);
  let x = 0;
  return sampled(length, () => {
    x = memory * x + normal();
    return x;
  });
}

export function deviation(series) {
  const mean = series.reduce((sum, x) => sum + x, 0) / series.length;
  return Math.sqrt(series.reduce((sum, x) => sum + (x - mean) ** 2, 0) / series.length);
}

/** Adds Gaussian noise of `share` × the series' standard deviation. */
export function noisy(series, share, { memory = 0, seed = 7 } = {}) {
  const noise = autoregressive(series.length, memory, seed);
  const gain = (share * deviation(series)) / deviation(noise);
  return series.map((x, t) => x + gain * noise[t]);
}

export const rounded = (series, quantum) => series.map((x) => Math.round(x / quantum) * quantum);

export function withSpikes(series, count, size) {
  const random = uniformSource(3);
  const spiked = series.slice();
  for (let i = 0; i < count; i++)
    spiked[Math.floor(random() * series.length)] += random() < 0.5 ? size : -size;
  return spiked;
}

/** Beats of a small wave, a sharp spike and a broad wave, at uneven intervals. `rate` is in samples a second. */
export function heartbeats(length, rate, seed = 1) {
  const normal = normalSource(seed);
  const series = sampled(length, () => 0.01 * normal());
  const waves = [
    [-0.18, 0.022, 0.14],
    [0, 0.011, 1],
    [0.03, 0.01, -0.2],
    [0.28, 0.05, 0.28],
  ];
  for (let beat = 0.3; beat < length / rate; beat += 0.85 + 0.06 * normal()) {
    const [first, end] = [
      Math.max(0, Math.round((beat - 0.4) * rate)),
      Math.min(length, (beat + 0.6) * rate),
    ];
    for (let t = first; t < end; t++) {
      for (const [at, width, height] of waves)
        series[t] += height * Math.exp(-(((t / rate - beat - at) / width) ** 2) / 2);
    }
  }
  return series;
}

export const chua = flow(
  ([x, y, z]) => [
    15.6 * (y - x + (5 / 7) * x + (3 / 14) * (Math.abs(x + 1) - Math.abs(x - 1))),
    x - y + z,
    -28 * y,
  ],
  [0.7, 0, 0],
  0.02,
  50,
);

/** A slow decay from each fast rise, with cycles of uneven length. */
export function relaxation(length, period, seed = 1) {
  const normal = normalSource(seed);
  let [phase, rate] = [0, 1 / period];
  return sampled(length, () => {
    phase += rate;
    if (phase >= 1) [phase, rate] = [phase - 1, (1 + 0.05 * normal()) / period];
    return Math.exp(-4 * phase) - Math.exp(-40 * phase) + 0.005 * normal();
  });
}

/** A sine whose period goes evenly in frequency from one value to another. */
export const chirp = (length, from, to) =>
  sampled(length, (t) => Math.sin(2 * Math.PI * (t / from + ((1 / to - 1 / from) * t * t) / (2 * length))));

export const between = (low, high) =>
  expect.toSatisfy((value) => typeof value === 'number' && value >= low && value <= high, `${low}…${high}`);
