import { gaussian } from '../../bench/calibration/stochastic.ts';
import { inThreadBackend } from '../../src/compute/cpu/in-thread.ts';
import { diagnose } from '../../src/diagnosis/diagnose.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { findChange } from '../../src/series/stationarity.ts';

export const diagnosisOf = (series) =>
  diagnose({ backend: inThreadBackend() }, series, { change: findChange(series), skipped: 0 });

/** `start` takes a source of uniform and one of Gaussian numbers, and gives the function of time. */
export function made(length, seed, start) {
  const random = uniformSource(seed);
  const next = start(random, () => gaussian(random));
  return Float64Array.from({ length }, (_, t) => next(t));
}

export const logistic = (rate) => (random) => {
  let x = 0.1 + 0.8 * random();
  const next = () => {
    x = rate * x * (1 - x);
    return x;
  };
  for (let t = 0; t < 500; t++) next();
  return next;
};

export const randomWaves = (random, normal) => {
  let [phase, pace] = [0, 0.1];
  return () => {
    phase += pace;
    if (phase > 2 * Math.PI) [phase, pace] = [phase - 2 * Math.PI, 0.14 * Math.exp(1.2 * (random() - 0.5))];
    return Math.sin(phase) + 0.4 * Math.sin(2 * phase) + 0.01 * normal();
  };
};
