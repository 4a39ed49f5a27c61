import type { Norm } from '../compute/contract.ts';
import { components, type Embedding, vectorCount } from '../neighbours/vectors.ts';
import { spreadPositions } from '../series/subsample.ts';
import { LONGEST_WINDOW_SHARE } from './theiler-window.ts';

const STARTS = 256;
/** The slowest passages, as near a fixed point, would set the window for all the rest. */
const SHARE_LEFT_BEHIND = 0.05;
const LAG_GROWTH = 1.05;

/**
 * The window for a region that reaches up to this radius. It is at least the correlation time, since noise
 * can throw a point out of a small ball while the trajectory is still inside.
 */
export function escapeWindow(
  embedding: Embedding,
  norm: Norm,
  radius: number,
  correlationTime: number,
): number {
  return Math.max(escapeTime(embedding, norm, radius), Math.min(correlationTime, longestWindow(embedding)));
}

/** The samples it takes 95% of the trajectory to leave a ball of that radius. */
export function escapeTime(embedding: Embedding, norm: Norm, radius: number): number {
  const longest = longestWindow(embedding);
  const parts = components(embedding);
  const isNear = (a: number, b: number): boolean => {
    let measure = 0;
    for (const { column, lag } of parts) {
      const series = embedding.columns[column];
      const square = ((series[a + lag] - series[b + lag]) / radius) ** 2;
      measure = norm === 'max' ? square : measure + square;
      if (measure > 1) return false;
    }
    return true;
  };
  let inside = spreadPositions(vectorCount(embedding) - longest, STARTS);
  const few = SHARE_LEFT_BEHIND * inside.length;
  for (let lag = 1; lag < longest; lag = Math.ceil(lag * LAG_GROWTH)) {
    inside = inside.filter((start) => isNear(start, start + lag));
    if (inside.length <= few) return lag;
  }
  return longest;
}

function longestWindow(embedding: Embedding): number {
  return Math.max(0, Math.floor(LONGEST_WINDOW_SHARE * vectorCount(embedding)));
}
