// The verdict on one steady stretch.
import { CLASS_NAMES, FEW_STEPS, LIKELY_ENOUGH, likeliestFirst, probabilityInWords } from './classes.ts';
import { modelExponent } from './exponent.ts';
import { type Measurements, measureView } from './measure-view.ts';
import type { Coefficients } from './network.ts';
import { onModelScale, STATISTICS, statisticsOf } from './statistics.ts';
import type { Doubt, Dynamics, ForecastError, Verdict } from './types.ts';
import { viewOf } from './view.ts';
import { weigh } from './weigh.ts';

const MEANINGS: Record<Dynamics, string> = {
  chaos: 'The series follows a rule under which close states part exponentially.',
  regular: 'The series repeats, or combines a few steady frequencies, apart from any measurement noise.',
  'noisy-cycle': 'The series is a lasting oscillation whose cycles vary at random.',
  'nonlinear-noise': 'The series is random, with events, switches or feedback that linear noise lacks.',
  'linear-noise': 'Linear noise, perhaps seen through a monotone function, explains the series.',
};
const GROUNDS = 3;

export function unknown(doubt: Doubt, reason: string): Verdict {
  const unmeasured = { grounds: [], exponent: null, statistics: null, forecasts: [], step: null };
  return { dynamics: 'unknown', probabilities: null, doubt, reason, ...unmeasured };
}

/** Null where the stretch that the diagnosis sees is constant. */
export function measureSeries(series: Float64Array, meanPeriod: number): Measurements | null {
  const view = viewOf(series, meanPeriod);
  return view.values.some((value) => value !== view.values[0]) ? measureView(view) : null;
}

export function judge(model: Coefficients, measured: Measurements | null): Verdict {
  const statistics = measured && statisticsOf(measured);
  const scaled = statistics && onModelScale(statistics);
  if (!measured || !statistics || !scaled?.every(Number.isFinite)) {
    return unknown('unfamiliar', 'The series hardly varies in its middle, where it is judged.');
  }
  const seen = { statistics, forecasts: forecastsOf(measured), step: measured.view.step };
  const say = (name: string): string => STATISTICS[name].say(statistics[name] ?? Number.NaN);
  const weighed = weigh(model, scaled);
  const { probabilities, stray } = weighed;
  if (stray && statistics[stray] !== null) {
    return {
      ...unknown('unfamiliar', `The series is unlike any that the model was fitted on. ${say(stray)}`),
      ...seen,
    };
  }
  const grounds = weighed.grounds
    .filter(({ statistic }) => statistics[statistic] !== null && !STATISTICS[statistic].isSetting)
    .slice(0, GROUNDS);
  const because = grounds.map(({ statistic }) => say(statistic)).join(' ');
  const doubted = (doubt: Doubt, cause: string): Verdict => ({
    ...unknown(doubt, `${cause} ${because}`),
    ...seen,
    probabilities,
    grounds,
  });
  const [dynamics, next] = likeliestFirst(probabilities);
  if (probabilities[dynamics] < LIKELY_ENOUGH) {
    const [first, second] = [dynamics, next].map(
      (name) => `${CLASS_NAMES[name]} (${probabilityInWords(probabilities[name])})`,
    );
    return doubted('unclear', `No class is likely enough: the likeliest are ${first} and ${second}.`);
  }
  const exponent = dynamics === 'chaos' ? modelExponent(measured) : null;
  if (dynamics === 'chaos' && !exponent) {
    return doubted(
      'no-exponent',
      'The statistics resemble those of chaos, but no fitted model has a positive exponent.',
    );
  }
  const steps = measured.view.values.length;
  const caveat =
    dynamics === 'linear-noise' && steps < FEW_STEPS
      ? ` On ${steps} ${seen.step === 1 ? 'points' : 'steps'} that means little: too few to show more.`
      : '';
  return {
    dynamics,
    probabilities,
    doubt: null,
    reason: `${MEANINGS[dynamics]}${caveat} ${because}`,
    grounds,
    exponent,
    ...seen,
  };
}

/** In samples. A short series cannot look as far ahead as the longer horizons ask, and has the last but once. */
function forecastsOf({ ahead, view }: Measurements): ForecastError[] {
  const all = [...ahead.steps, ...ahead.cycles].map(({ horizon, linear, neighbour }) => ({
    horizon: horizon * view.step,
    linear,
    neighbour,
  }));
  return all.filter(({ horizon }, i) => i === 0 || horizon > all[i - 1].horizon);
}
