import { usableScales } from './encounters.ts';
import type { LogCurves } from './log-curves.ts';
import { dimensionSets, measurePlateau, type Plateau } from './plateau.ts';

/** In ln ε: a factor of two. */
const LEAST_WIDTH = 0.69;
/** Region ends closer than this, in ln ε, give the same fit. */
const END_SPACING = 0.16;

/** Every region of usable scales, on every set of curves. */
export function allPlateaus(curves: LogCurves): Plateau[] {
  const ends = spacedScales(curves);
  const plateaus: Plateau[] = [];
  for (const dimensions of dimensionSets(curves)) {
    const usable = dimensions.map((m) => usableScales(curves, m));
    const inside = ends.filter((end) => usable.every(([first, last]) => end >= first && end <= last));
    for (const first of inside) {
      for (const last of inside) {
        if (last - first < 2 || curves.width([first, last]) < LEAST_WIDTH) continue;
        plateaus.push(measurePlateau(curves, dimensions, [first, last]));
      }
    }
  }
  return plateaus;
}

export function spacedScales({ x }: LogCurves): number[] {
  const kept = [0];
  for (let scale = 1; scale < x.length; scale++) {
    if (x[scale] - x[kept[kept.length - 1]] >= END_SPACING) kept.push(scale);
  }
  return kept;
}

export function weight({ width, slope, ripple, disagreement, samplingError }: Plateau): number {
  const misfit = (ripple ** 2 + disagreement ** 2 + samplingError ** 2) / slope ** 2;
  return width ** 2 / (misfit + 0.005 ** 2) ** 2 || 0;
}

export function heaviest(plateaus: Plateau[]): Plateau | null {
  return plateaus.reduce<Plateau | null>((a, b) => (a && weight(a) >= weight(b) ? a : b), null);
}
