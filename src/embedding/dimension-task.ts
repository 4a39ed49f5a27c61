import { type CaoSums, caoSums } from './cao.ts';
import { type FalseNeighbours, falseNeighbours } from './false-neighbours.ts';
import { indexOf, pastValues, shifted, type Trial } from './trial.ts';
import { type TrialForecast, trialForecast } from './trial-forecast.ts';

export interface DimensionTest extends FalseNeighbours, TrialForecast {
  cao: CaoSums;
}

interface Request {
  trial: Trial;
  tau: number;
  largest: number;
  smallestGap: number;
}

/** All the evidence on one m. */
export function dimensionTask({ trial, tau, largest, smallestGap }: Request): (m: number) => DimensionTest {
  const past = pastValues(trial, tau, largest);
  const next = shifted(trial, tau);
  return (m) => {
    const index = indexOf(past, m);
    return {
      ...falseNeighbours(index, trial, { last: past[0], next, smallestGap }),
      ...trialForecast(index, trial),
      cao: caoSums(indexOf(past, m, 'max'), trial, next),
    };
  };
}
