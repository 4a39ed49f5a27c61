// The judge of a delay. It shares only the exact neighbour search and the Fourier transform with the product: it splits the series in time,
// uses every vector, and takes the mean period from the spectrum.
import { deviation, mean } from 'd3-array';
import { delayCloud, timeRange } from '../../src/neighbours/cloud.ts';
import { NeighbourIndex } from '../../src/neighbours/neighbour-index.ts';
import { fourierTransform } from '../../src/numerics/fourier.ts';

const DIMENSIONS = [3, 5, 8];
const NEIGHBOURS = 8;
const HORIZONS = 8;
const MOST_QUERIES = 2000;

export interface Yardstick {
  /** The RMS error over the standard deviation, at the best m. */
  error(tau: number): number;
  /** The delays to compare with: √2 apart, from 1 to one and a half mean periods. */
  grid: number[];
}

/** Forecasts the last third of the series by the mean future of the nearest vectors in the first two thirds. */
export function delayYardstick(series: Float64Array): Yardstick {
  const period = Math.min(fourierMeanPeriod(series), series.length / 12);
  const horizons = Array.from({ length: HORIZONS }, (_, i) =>
    Math.max(1, Math.round(((i + 1) * period) / HORIZONS)),
  );
  const error = (tau: number): number =>
    Math.min(...DIMENSIONS.map((m) => forecastError(series, tau, m, horizons)));
  const grid = new Set<number>();
  for (let tau = 1; tau <= 1.5 * period; tau *= Math.SQRT2) grid.add(Math.round(tau));
  return { error, grid: [...grid] };
}

function forecastError(series: Float64Array, tau: number, dimensions: number, horizons: number[]): number {
  const [split, reach] = [Math.floor((2 * series.length) / 3), Math.max(...horizons)];
  const library = timeRange((dimensions - 1) * tau, split - reach);
  if (library.length < NEIGHBOURS) return Infinity;
  const queries = timeRange(split, series.length - reach, Math.ceil(series.length / 3 / MOST_QUERIES));
  const index = new NeighbourIndex(delayCloud(series, { tau, dimensions, direction: 'back' }), { library });
  const { times } = index.nearest(queries, { k: NEIGHBOURS });
  let squares = 0;
  for (let q = 0; q < queries.length; q++) {
    for (const horizon of horizons) {
      let sum = 0;
      for (let n = 0; n < NEIGHBOURS; n++) sum += series[times[q * NEIGHBOURS + n] + horizon];
      squares += (sum / NEIGHBOURS - series[queries[q] + horizon]) ** 2;
    }
  }
  return Math.sqrt(squares / queries.length / horizons.length) / (deviation(series) ?? 1);
}

function fourierMeanPeriod(series: Float64Array): number {
  const size = 2 ** Math.ceil(Math.log2(series.length));
  const centre = mean(series) ?? 0;
  const re = Float64Array.from({ length: size }, (_, t) => (t < series.length ? series[t] - centre : 0));
  const im = new Float64Array(size);
  fourierTransform(size).forward(re, im);
  let [total, moment] = [0, 0];
  for (let k = 1; k <= size / 2; k++) {
    const power = re[k] ** 2 + im[k] ** 2;
    total += power;
    moment += (power * k) / size;
  }
  return total / moment;
}
