import { stateCloud } from '../neighbours/cloud.ts';
import { NeighbourIndex } from '../neighbours/neighbour-index.ts';
import { LocalAxes } from './local-axes.ts';
import type { Plan } from './plan.ts';
import { THRESHOLDS } from './thresholds.ts';
import { coordinates, overlapAdd, windowStarts } from './windows.ts';

/** A third pass gains about 1%. */
export const PASSES = 2;
/** In noise variances. Directions and covariances below this are too faint to matter, and slow to resolve. */
const FAINT = 0.2;

/**
 * Local projection: Grassberger, Hegger, Kantz, Schaffrath and Schreiber, Chaos 3, 127 (1993). Neighbouring delay
 * vectors lie near a plane, and what stands off it is noise. The second pass takes its neighbours and planes from
 * the first one's result, but projects the measured vectors again, so that errors do not build up.
 */
export function projectLocally(series: Float64Array, plan: Plan): Float64Array {
  const starts = windowStarts(series.length, plan);
  const measured = coordinates(series, starts, plan.basis);
  let cleaned = series;
  for (let pass = 0; pass < PASSES; pass++) {
    const guide = pass === 0 ? measured : coordinates(cleaned, starts, plan.basis);
    cleaned = overlapAdd(projected(measured, guide, plan), starts, plan);
  }
  return cleaned;
}

/** One neighbourhood's plane serves all of its members, which spares most of the searches and fits. */
function projected(measured: Float64Array, guide: Float64Array, plan: Plan): Float64Array {
  const size = plan.basis.length;
  const count = measured.length / size;
  const k = Math.min(THRESHOLDS.neighbours, count);
  const index = new NeighbourIndex(stateCloud(plan.basis.map((_, axis) => column(guide, axis, size))));
  const local = new LocalAxes(size);
  const sums = new Float64Array(measured.length);
  const uses = new Uint32Array(count);
  const noise = plan.noise ** 2;
  const { signalVariance, halfKept } = THRESHOLDS;
  // Among k vectors, noise alone gives variances up to Marchenko and Pastur's edge.
  const least = guide === measured ? signalVariance * (1 + Math.sqrt(size / k)) ** 2 : FAINT;
  // Wiener's weight, the signal's share of the variance, stands in for a fixed dimension of the plane.
  const shareKept = (variance: number): number =>
    guide === measured ? 1 - 1 / variance : variance / (variance + halfKept);

  for (let centre = 0; centre < count; centre++) {
    if (uses[centre] > 0) continue;
    const { times: members } = index.nearest([centre], { k, theiler: -1 });
    // Among more than k equal vectors the search may miss the centre itself.
    if (!members.includes(centre)) members[k - 1] = centre;
    local.fit(guide, members, FAINT * noise);
    for (const row of members) {
      uses[row]++;
      for (let i = 0; i < size; i++) sums[row * size + i] += local.mean[i];
    }
    for (let axis = 0; axis < size; axis++) {
      const variance = local.variance(axis) / noise;
      if (variance > least) addAlong(local, axis, shareKept(variance), measured, members, sums);
    }
  }
  for (let row = 0; row < count; row++) {
    for (let i = row * size; i < (row + 1) * size; i++) sums[i] /= uses[row];
  }
  return sums;
}

function addAlong(
  local: LocalAxes,
  axis: number,
  share: number,
  vectors: Float64Array,
  members: Int32Array,
  sums: Float64Array,
): void {
  const { size, axes } = local;
  for (let n = 0; n < members.length; n++) {
    const row = members[n];
    const along = share * local.coordinate(axis, vectors, row);
    for (let i = 0; i < size; i++) sums[row * size + i] += along * axes[axis * size + i];
  }
}

function column(rows: Float64Array, axis: number, size: number): Float64Array {
  const values = new Float64Array(rows.length / size);
  for (let row = 0; row < values.length; row++) values[row] = rows[row * size + axis];
  return values;
}
