import { InputError } from '../../errors.ts';
import { extent } from '../../numerics/extent.ts';
import { centralRange, SAMPLES } from '../../series/subsample.ts';
import { checkCurvatureDelay, curvatureAt } from './point-curvature.ts';

/** The paper's figure: the mean curvature in each cell of a square grid over the reconstruction. */
export interface HeatMap {
  tau: number;
  /** Cells a side. */
  size: number;
  /** Both axes span these values of the series. */
  range: [number, number];
  /** [row × size + column], where columns follow x[j] and rows x[j−τ], both upwards. 0 in empty cells. */
  means: Float64Array;
  /** The points in each cell. */
  counts: Uint32Array;
  /** Positive ends for a logarithmic colour scale, which leave out the extreme cells; null if all are 0. */
  colourRange: [number, number] | null;
}

const LARGEST_SIZE = 4096;
/** A few nearly straight or nearly still points would otherwise take most of the colours. */
const CLIPPED_SHARE = 0.005;

export function curvatureHeatMap(series: Float64Array, tau: number, size = 500): HeatMap {
  if (!Number.isInteger(size) || size < 1 || size > LARGEST_SIZE) {
    throw new InputError(`A heat map has from 1 to ${LARGEST_SIZE} cells a side, not ${size}.`);
  }
  checkCurvatureDelay(series.length, tau);
  const { min, max } = extent(series);
  const map: HeatMap = {
    tau,
    size,
    range: [min, max],
    means: new Float64Array(size * size),
    counts: new Uint32Array(size * size),
    colourRange: null,
  };
  sumIntoCells(series, map);
  divideByCounts(map);
  return { ...map, colourRange: colourRangeOf(map.means) };
}

function sumIntoCells(series: Float64Array, { tau, size, range, means, counts }: HeatMap): void {
  const min = range[0];
  const scale = 1 / (range[1] - min);
  for (let j = tau + 1; j < series.length - 1; j++) {
    const row = Math.min(size - 1, ((series[j - tau] - min) * scale * size) | 0);
    const column = Math.min(size - 1, ((series[j] - min) * scale * size) | 0);
    means[row * size + column] += curvatureAt(series, j, tau, scale);
    counts[row * size + column]++;
  }
}

function divideByCounts({ means, counts }: HeatMap): void {
  for (let cell = 0; cell < means.length; cell++) means[cell] /= Math.max(1, counts[cell]);
}

function colourRangeOf(means: Float64Array): HeatMap['colourRange'] {
  const curved = new Float64Array(means.length);
  let count = 0;
  for (let cell = 0; cell < means.length; cell++) if (means[cell] > 0) curved[count++] = means[cell];
  return count > 0 ? centralRange(curved.subarray(0, count), CLIPPED_SHARE, 2 * SAMPLES) : null;
}
