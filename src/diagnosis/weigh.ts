// From a stretch's statistics to the probabilities of the classes, and to what weighed most.
import { type Coefficients, classProbabilities } from './network.ts';
import { DYNAMICS, type Ground, type Probabilities } from './types.ts';

export interface Weighing {
  probabilities: Probabilities;
  /** For the likeliest class, the weightiest first. */
  grounds: Ground[];
  /** The statistic that lies furthest outside what the likeliest class showed in the fit, if any does. */
  stray: string | null;
}

/** As a share of a class's range. Its cleanest members lie at an end of that, so a cleaner one needs room beyond. */
const MARGIN = 0.5;

/** `scaled` holds the statistics on the model's scales. */
export function weigh({ statistics, networks }: Coefficients, scaled: Float64Array): Weighing {
  const inputs = scaled.map((value, i) => (value - statistics[i].mean) / statistics[i].spread);
  const found = classProbabilities(networks, inputs);
  const top = found.indexOf(Math.max(...found));
  const logOdds = (all: Float64Array): number =>
    Math.log(all[top] / all.reduce((sum, each, c) => sum + (c === top ? 0 : each), 0));
  const grounds = statistics
    .map(({ name }, i) => ({
      statistic: name,
      weight: logOdds(found) - logOdds(classProbabilities(networks, inputs.with(i, 0))),
    }))
    .sort((a, b) => b.weight - a.weight);
  const excesses = statistics.map(({ quantiles }, i) => {
    const [least, , , , greatest] = quantiles[top];
    return Math.max(least - scaled[i], scaled[i] - greatest) / (greatest - least);
  });
  const worst = Math.max(...excesses);
  return {
    probabilities: Object.fromEntries(DYNAMICS.map((name, c) => [name, found[c]])) as Probabilities,
    grounds,
    stray: worst > MARGIN ? statistics[excesses.indexOf(worst)].name : null,
  };
}
