import type { Backend } from '../backend.ts';

export type { Job, Span } from './job.ts';

export interface Progress {
  /** What is being done, in words. */
  stage: string;
  /** Of this stage, from 0 to 1. */
  fraction: number;
  secondsLeft: number | null;
}

/** A backend with the caller's means to watch and stop it. Every long computation takes one. */
export interface Compute {
  backend: Backend;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** An earlier estimate of the time left would mostly measure start-up. */
const SETTLING_MILLISECONDS = 500;

/** Starts the clock of a stage. The result reports how much of it is done. */
export function progressOf({ onProgress }: Compute, stage: string): (fraction: number) => void {
  const started = performance.now();
  return (fraction) => {
    const elapsed = performance.now() - started;
    const secondsLeft = elapsed > SETTLING_MILLISECONDS ? (elapsed / 1000) * (1 / fraction - 1) : null;
    onProgress?.({ stage, fraction, secondsLeft });
  };
}
