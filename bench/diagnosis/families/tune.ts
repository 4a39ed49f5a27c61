// Finds a system of a family that moves in the wanted way, by turning its gain.
import { extent } from '../../../src/numerics/extent.ts';
import type { Chance } from './chance.ts';
import { follow, type Motion, motionOf, type Orbit, settle } from './orbit.ts';
import type { Equations, System, Tunable } from './types.ts';

/** Steps, not seconds, bound the search, so that it is the same on every machine. */
const BUDGET = 200_000;
/** What building a system costs, in steps. */
const OVERHEAD = 100;
const PROBE_STEPS = { map: 300, flow: 1800 };
/** A slow flow is probed for more steps, to see this many cycles, but for no more than the most. */
const SLOW_PROBE = { cycles: 45, mostSteps: 12_000 };
const GAINS_A_SYSTEM = 7;
/** Doubled periods, bands and intermittency lie at the edge of chaos, where a blind draw seldom falls. */
const EDGE_SHARE = { chaos: 0.25, regular: 0.5 };
/** The largest second difference, as a share of the range, of a sine at 25 steps a cycle. */
const SMOOTH_BEND = 0.03;

const stepsFor = (cycle: number): number =>
  Math.min(SLOW_PROBE.mostSteps, Math.round(SLOW_PROBE.cycles * cycle));

/** The system with a step short enough for the sharpest turn of this orbit. */
function refined({ paths, onward }: Orbit): System {
  if (!onward.dt || onward.fixedStep) return onward;
  let bend = 0;
  for (const path of paths) {
    const { min, max } = extent(path);
    for (let t = 2; t < path.length; t++)
      bend = Math.max(bend, Math.abs(path[t] - 2 * path[t - 1] + path[t - 2]) / (max - min));
  }
  return { ...onward, dt: onward.dt * Math.max(0.2, Math.min(1.3, Math.sqrt(SMOOTH_BEND / bend))) };
}

/** Offers one candidate after another, each on its attractor, until the budget is spent. */
export function* candidates(
  family: Equations,
  wanted: 'chaos' | 'regular',
  chance: Chance,
): Generator<Orbit> {
  let spent = 0;
  function probe(system: System, longer?: number): [Motion, Orbit?] {
    const steps = longer ?? (system.dt ? PROBE_STEPS.flow : PROBE_STEPS.map);
    const { end, spent: settling } = settle(system, longer ? steps / 4 : steps / 2);
    spent += OVERHEAD + settling;
    if (typeof end === 'string') return [end];
    spent += 2 * steps;
    const orbit = follow(end, steps);
    if (!orbit) return ['escape'];
    const motion = motionOf(orbit);
    const slow = !longer && motion === 'unclear' && steps < 30 * orbit.cycle;
    return slow ? probe(orbit.onward, stepsFor(orbit.cycle)) : [motion, orbit];
  }

  /** Bisects the gain. At the edge it goes on, once chaos is found, towards the gain where that begins. */
  function search(tunable: Tunable, atEdge: boolean): Orbit | undefined {
    let [low, high, left, sawChaos] = [0, 1, GAINS_A_SYSTEM, false];
    let found: Orbit | undefined;
    for (; left > 0; left--) {
      const gain = low + (high - low) * (left === GAINS_A_SYSTEM ? chance.unit() : chance.uniform(0.3, 0.7));
      const [motion, orbit] = probe(tunable(gain));
      if (motion === wanted) found = orbit;
      if (found && !atEdge) return found;
      if (motion === 'chaos' && !sawChaos) [sawChaos, left] = [true, chance.integer(4, 7)];
      if (motion === 'chaos' || motion === 'escape') high = gain;
      else low = gain;
      if (!sawChaos && (low > 0.93 || high < 0.07)) break;
    }
    return sawChaos || spent > BUDGET / 4 ? found : undefined;
  }

  const atEdge = chance.happens(EDGE_SHARE[wanted]);
  while (spent < BUDGET) {
    const found = search(family.draw(chance), atEdge);
    if (!found) continue;
    const system = refined(found);
    const cycle = (found.cycle * (found.onward.dt ?? 1)) / (system.dt ?? 1);
    const [motion, orbit] = probe(system, Math.max(found.growth.length, stepsFor(cycle)));
    if (!orbit || motion !== wanted) continue;
    yield orbit;
    // The caller has followed it for long, and refused it.
    spent += BUDGET / 4;
  }
}
