import { allPlateaus, type Member, modalMember, slopeInterval, weigh } from './ensemble.ts';
import type { LogCurves, Scales } from './log-curves.ts';
import { measureNoise, noiseFloor } from './noise-level.ts';
import { dimensionSets, measurePlateau, type Plateau } from './plateau.ts';
import { type Flaw, flawFinder } from './plateau-flaw.ts';
import type { NoiseCorrection } from './types.ts';

/** The best plateau there is, sound or not. */
export interface Choice {
  plateau: Plateau;
  flaw: Flaw | null;
  interval: [number, number];
  /** The scale of the noise floor. */
  floor: number | null;
  noise: NoiseCorrection | null;
}

/** The mode of all sound plateaus. Null if no scales can be fitted. */
export function chooseRegion(curves: LogCurves): Choice | null {
  return choose(curves, allPlateaus(curves), modalMember);
}

/** The highest sound curves over given scales, since the paper reads the slope at the highest m. */
export function chooseCurves(curves: LogCurves, scales: Scales): Choice | null {
  const [first, last] = scales;
  if (!(curves.width(scales) > 0 && last > first)) return null;
  const plateaus = dimensionSets(curves)
    .filter((dimensions) => dimensions.every((m) => curves.sums.curves[m - 1].c[first] > 0))
    .map((dimensions) => measurePlateau(curves, dimensions, scales));
  return choose(curves, plateaus, ([highest]) => highest);
}

/** `plateaus` start with the highest curves, which are the ones to describe if none is sound. */
function choose(curves: LogCurves, plateaus: Plateau[], pick: (members: Member[]) => Member): Choice | null {
  if (plateaus.length === 0) return null;
  const flawOf = flawFinder(curves);
  const sound = plateaus.filter((plateau) => flawOf(plateau) === null);
  const pool = sound.length > 0 ? sound : plateaus.filter((p) => p.dimensions === plateaus[0].dimensions);
  // The noise floor is read with a first idea of the dimension, and then weighs against the regions near it.
  const unaware = weigh(curves, pool, null);
  const rough = pick(unaware).plateau;
  const noise = curves.correction ? null : measureNoise(curves, rough);
  const found = noiseFloor(curves, noise);
  // A floor above a sound plateau is no noise, but the folding of the attractor.
  const floor = sound.length > 0 && found !== null && found > rough.scales[0] ? null : found;
  const members = sound.length > 0 && floor !== null ? weigh(curves, pool, floor) : unaware;
  const chosen = pick(members);
  return {
    plateau: chosen.plateau,
    flaw: flawOf(chosen.plateau),
    interval: slopeInterval(chosen, members),
    floor,
    noise: floor === null ? null : noise,
  };
}
