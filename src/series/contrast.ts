import { fitLine } from '../numerics/line-fit.ts';
import { mean } from '../numerics/moments.ts';
import type { Feature } from './block-features.ts';
import { quantile } from './subsample.ts';
import { STATIONARITY } from './thresholds.ts';

/** The blocks `from` up to `to` differ from the others. */
export interface Contrast {
  feature: Feature;
  from: number;
  to: number;
  /** Their mean less that of the others. */
  difference: number;
  significance: number;
}

/** The run of blocks that stands out most, among those that differ by enough to matter. */
export function strongestContrast(feature: Feature): Contrast {
  const { values } = feature;
  const blocks = values.length;
  const sums = [0];
  let squares = 0;
  for (let i = 0; i < blocks; i++) {
    sums.push(sums[i] + values[i]);
    if (i > 0) squares += (values[i] - values[i - 1]) ** 2;
  }
  const scatter = Math.sqrt(squares / (2 * (blocks - 1)));
  let best = { feature, from: 0, to: 0, difference: 0, significance: 0 };
  for (let from = 0; from < blocks; from++) {
    for (let to = from + 1; to < blocks; to++) {
      const count = to - from;
      const inside = (sums[to] - sums[from]) / count;
      const outside = (sums[blocks] - count * inside) / (blocks - count);
      const significance = (Math.abs(inside - outside) / scatter) * Math.sqrt(count * (1 - count / blocks));
      if (significance > best.significance && feature.size(inside, outside) > STATIONARITY.leastChange) {
        best = { feature, from, to, difference: inside - outside, significance };
      }
    }
  }
  return best.significance === 0 || isConfirmed(best) ? best : { ...best, significance: 0 };
}

function isConfirmed({ feature: { values, confirms }, from, to, difference }: Contrast): boolean {
  if (!confirms) return true;
  const inside = values.slice(from, to).sort();
  const outside = values.filter((_, i) => i < from || i >= to).sort();
  return difference < 0 ? confirms(inside, outside) : confirms(outside, inside);
}

/**
 * At a step, two levels fit the blocks better than a line does. Most of the difference also arises within two blocks
 * of an edge, and far more than elsewhere.
 */
export function isGradual({ feature: { values }, from, to, difference }: Contrast): boolean {
  const blocks = values.length;
  const explainedByLine = (fitLine(values).slope ** 2 * (blocks ** 3 - blocks)) / 12;
  if (explainedByLine > difference ** 2 * (to - from) * (1 - (to - from) / blocks)) return true;
  const jumps = values.map((_, edge) =>
    edge === 0
      ? 0
      : mean(values.subarray(edge, edge + 2)) - mean(values.subarray(Math.max(0, edge - 2), edge)),
  );
  const least = Math.max(Math.abs(difference) / 2, 3 * quantile(jumps.map(Math.abs).sort(), 0.5));
  return Math.max(jumps[from] * Math.sign(difference), -jumps[to] * Math.sign(difference)) < least;
}
