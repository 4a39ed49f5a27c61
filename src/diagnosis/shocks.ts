// What a linear model leaves. In linear noise that is Gaussian and of even size, and the series looks the same backwards.
import { delayCloud, timeRange } from '../neighbours/cloud.ts';
import { mean, standardised } from '../numerics/moments.ts';
import { dot } from '../numerics/products.ts';
import { normalScores } from '../numerics/ranks.ts';
import { residuals } from '../prediction/forecast.ts';
import { linearForecaster } from '../prediction/linear-forecaster.ts';

/** Each is 0 in linear Gaussian noise. */
export interface Shocks {
  /** ln of the errors' kurtosis, over a Gaussian's. */
  tails: number;
  /** The mean correlation of an error's size with the next few. */
  clustering: number;
  /** The size of the skewness of the series' steps. */
  asymmetry: number;
}

const MOST = { steps: 2000, lags: 8 };
const STEPS_A_LAG = 12;
const CLUSTER_LAGS = [1, 2, 3, 4];
const RIDGE = { variance: 1e-8 };

/** Normal scores undo a monotone function, but distort a slow series, so each departure is the lesser on the two scales. */
export function shocksOf(all: Float64Array): Shocks {
  const values = all.subarray(0, MOST.steps);
  const [plain, scored] = [values, normalScores(values)].map(departures);
  const lesser = (name: keyof Shocks): number =>
    (Math.abs(plain[name]) < Math.abs(scored[name]) ? plain : scored)[name];
  return { tails: lesser('tails'), clustering: lesser('clustering'), asymmetry: lesser('asymmetry') };
}

/** Of standardised values. */
export function kurtosis(values: Float64Array): number {
  const squares = values.map((value) => value * value);
  return Math.max(1, dot(squares, squares) / values.length);
}

function departures(values: Float64Array): Shocks {
  const lags = Math.min(MOST.lags, Math.floor(values.length / STEPS_A_LAG));
  const times = timeRange(lags - 1, values.length - 1);
  const cloud = delayCloud(values, { tau: 1, dimensions: lags, direction: 'back' });
  const errors = standardised(
    residuals(linearForecaster(cloud, times, { library: times, ridge: RIDGE })(values, 1)),
  );
  const sizes = standardised(errors.map(Math.abs));
  const steps = standardised(residuals({ predicted: values, observed: values.subarray(1) }));
  return {
    tails: Math.log(kurtosis(errors) / 3),
    clustering: mean(CLUSTER_LAGS.map((lag) => dot(sizes.subarray(lag), sizes) / sizes.length)),
    asymmetry: Math.abs(mean(steps.map((step) => step * step * step))),
  };
}
