import { InputError } from '../errors.ts';
import { extent } from '../extent.ts';
import { pointCurvature } from './point-curvature.ts';
import { quantile, sortedSample } from './subsample.ts';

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
const COLOUR_SAMPLES = 8192;

export function curvatureHeatMap(series: Float64Array, tau: number, size = 500): HeatMap {
  if (!Number.isInteger(size) || size < 1 || size > LARGEST_SIZE) {
    throw new InputError(`A heat map has from 1 to ${LARGEST_SIZE} cells a side, not ${size}.`);
  }
  const curvature = pointCurvature(series, tau);
  const { min, max } = extent(series);
  const cellsPerUnit = max > min ? size / (max - min) : 0;
  const means = new Float64Array(size * size);
  const counts = new Uint32Array(size * size);
  for (let i = 0; i < curvature.length; i++) {
    const row = Math.min(size - 1, ((series[i + 1] - min) * cellsPerUnit) | 0);
    const column = Math.min(size - 1, ((series[i + tau + 1] - min) * cellsPerUnit) | 0);
    means[row * size + column] += curvature[i];
    counts[row * size + column]++;
  }
  const curved: number[] = [];
  for (let cell = 0; cell < means.length; cell++) {
    if (means[cell] === 0) continue;
    means[cell] /= counts[cell];
    curved.push(means[cell]);
  }
  const sample = sortedSample(curved.length, COLOUR_SAMPLES, (i) => curved[i]);
  const colourRange: HeatMap['colourRange'] =
    sample.length > 0 ? [quantile(sample, CLIPPED_SHARE), quantile(sample, 1 - CLIPPED_SHARE)] : null;
  return { tau, size, range: [min, max], means, counts, colourRange };
}
