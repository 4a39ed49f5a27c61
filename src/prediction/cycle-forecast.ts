import { type Cloud, timeRange } from '../neighbours/cloud.ts';
import { NeighbourIndex } from '../neighbours/neighbour-index.ts';
import type { Cycles } from '../series/cycles.ts';
import { meanAbsoluteError, residuals } from './forecast.ts';
import { linearForecaster } from './linear-forecaster.ts';
import { neighbourForecaster } from './neighbour-forecaster.ts';

/** The cycles that the linear forecast looks back on. Three can follow an orbit that closes after four. */
const LINEAR_LAGS = [-1, -2, -3];
const ORDER = LINEAR_LAGS.length;
const NEIGHBOUR_LAGS = [-1, -2];
const NEIGHBOURS = 4;
/** Of a cycle's area. Sampling alone makes an exact cycle's area vary by nearly this much, and predictably. */
const AREA_RESOLUTION = 0.01;

/**
 * The error of forecasting a cycle from the two before it by neighbours, over that of a linear forecast alone, so
 * that a slow drift or a relaxing amplitude does not count as a rule. A cycle is described by its areas above and
 * below the level. The series is at the level where it is cut, so the areas hardly depend on the cut's exact place.
 */
export function cycleForecastError(values: Float64Array, cycles: Cycles, random: () => number): number {
  const columns = areas(values, cycles, random);
  const cloud = (lags: number[]): Cloud => ({
    columns,
    components: lags.flatMap((lag) => columns.map((_, column) => ({ column, lag }))),
  });
  const library = timeRange(ORDER, columns[0].length);
  const linear = linearForecaster(cloud(LINEAR_LAGS), library, { library });
  const index = new NeighbourIndex(cloud(NEIGHBOUR_LAGS), { library });
  const neighbours = neighbourForecaster(index.nearest(library, { k: NEIGHBOURS, theiler: ORDER }), library);
  let [errors, linearErrors] = [0, 0];
  for (const column of columns) {
    const forecast = linear(column, 0);
    linearErrors += meanAbsoluteError(forecast);
    // The neighbours forecast what the linear model leaves, which begins at cycle ORDER.
    errors += meanAbsoluteError(neighbours(residuals(forecast), -ORDER));
  }
  return errors / linearErrors;
}

/** As shares of a mean cycle's whole area, and blurred to their resolution. */
function areas(values: Float64Array, { level, cuts }: Cycles, random: () => number): Float64Array[] {
  const count = cuts.length - 1;
  const [above, below] = [new Float64Array(count), new Float64Array(count)];
  let mean = 0;
  for (let i = 0; i < count; i++) {
    for (let t = cuts[i]; t < cuts[i + 1]; t++) {
      if (values[t] > level) above[i] += values[t] - level;
      else below[i] += level - values[t];
    }
    mean += (above[i] + below[i]) / count;
  }
  const blur = (): number => AREA_RESOLUTION * Math.sqrt(6) * (random() - random());
  return [above, below].map((column) => column.map((area) => area / mean + blur()));
}
