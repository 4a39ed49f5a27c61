import type { Profile } from './types.ts';

/** The basin holds the delays whose value is at most this much above the minimum. */
const BASIN_MARGIN = 0.1;

/**
 * Finds the first clear minimum: walking up τ with the running minimum, the first that the curve then
 * rises above by `clearDepth`. A depth is (H_max − H_min) / H_max, H_max being the maximum that follows.
 */
export function describeProfile(values: number[], clearDepth: number): Profile {
  let lowest = 0;
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[lowest]) lowest = i;
    else if (1 - values[lowest] / values[i] >= clearDepth) {
      let [first, last, peak] = [lowest, lowest, i];
      while (values[first - 1] <= values[lowest] * (1 + BASIN_MARGIN)) first--;
      while (values[last + 1] <= values[lowest] * (1 + BASIN_MARGIN)) last++;
      while (values[peak + 1] >= values[peak]) peak++;
      const depth = 1 - values[lowest] / values[peak];
      return {
        values,
        tau: lowest + 1,
        range: [first + 1, last + 1],
        depth,
        minima: [{ tau: lowest + 1, depth }],
      };
    }
  }
  return { values, tau: null, range: null, depth: null, minima: [] };
}
