import { afterAll } from 'vitest';
import { KNOWN_SYSTEMS } from '../../bench/calibration/deterministic.ts';
import { STOCHASTIC_PROCESSES } from '../../bench/calibration/stochastic.ts';
import { cpuBackend } from '../../src/compute/cpu/backend.ts';
import { estimateDimension } from '../../src/measures/correlation-dimension/estimate.ts';
import type { DimensionOptions } from '../../src/measures/correlation-dimension/types.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { diagnosisOf } from '../diagnosis/support.ts';

/** `estimateDimension` on a backend that closes with the test file. */
export function estimator(threads = 1) {
  const backend = cpuBackend(threads);
  afterAll(() => backend.close());
  return (data: Float64Array | Float64Array[], options: Partial<DimensionOptions>) =>
    estimateDimension({ backend }, Array.isArray(data) ? data : [data], {
      tau: 1,
      norm: 'max',
      refine: false,
      seed: 1,
      diagnosisOf: (column) => diagnosisOf(Array.isArray(data) ? data[column] : data),
      ...options,
    });
}

export function known(name: string, length: number, samplesPerCycle = 30.7) {
  const [system] = KNOWN_SYSTEMS.filter((candidate) => candidate.name === name && !candidate.heldOut);
  return { d2: system.d2, series: system.generate(length, samplesPerCycle, uniformSource(7)) };
}

export function stochastic(name: string, length: number, seed = 7) {
  const [process] = STOCHASTIC_PROCESSES.filter((candidate) => candidate.name === name && !candidate.heldOut);
  return process.generate(length, uniformSource(seed));
}

export function sampled(length: number, valueAt: (t: number) => number) {
  return Float64Array.from({ length }, (_, t) => valueAt(t));
}
