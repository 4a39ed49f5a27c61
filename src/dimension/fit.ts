import type { CorrelationSums } from '../sums/types.ts';
import { allPlateaus, heaviest } from './ensemble.ts';
import { correlationEntropy, noiseFloor, takensEstimate } from './invariants.ts';
import { LogCurves } from './log-curves.ts';
import { dimensionSets, measurePlateau, type Plateau } from './plateau.ts';
import { refineScales, sensitivity } from './region.ts';
import type { DimensionResult, FitContext, FitOptions } from './types.ts';
import { explain, judge } from './verdict.ts';

/** Fits sums of the same embedding as a previous result. It is pure, and quick enough to follow a drag. */
export function refitDimension(
  previous: FitContext,
  sums: CorrelationSums,
  options: FitOptions,
): DimensionResult {
  const { tau, theiler, norm, evidence } = previous;
  const curves = new LogCurves(sums, { tau, theiler, norm, evidence });
  let region = options.region ?? null;
  if (region && options.refine) region = curves.region(refineScales(curves, curves.within(region)));
  const given = region && curves.within(region);
  const all: Plateau[] = given
    ? dimensionSets(curves).map((set) => measurePlateau(curves, set, given))
    : allPlateaus(curves);
  const plateau = heaviest(all.filter((p) => judge(curves, p) === 'converged')) ?? heaviest(all);
  region ??= plateau && curves.region(plateau.scales);
  const judgement = explain(curves, plateau);
  const found = judgement.verdict === 'converged' ? plateau : null;
  const half = found
    ? 2 * Math.hypot(found.samplingError, found.ripple, found.disagreement, 0.01 * found.slope)
    : 0;
  const scales = region && curves.within(region);
  return {
    d2: found?.slope ?? null,
    interval: found && [found.slope - half, found.slope + half],
    ...judgement,
    region,
    regionSource: options.region ? (options.refine ? 'refined' : 'given') : 'automatic',
    fittedDimensions: found && [found.dimensions[0], found.dimensions[found.dimensions.length - 1]],
    settledAt: found?.dimensions[0] ?? null,
    sensitivity: plateau && region && finite(sensitivity(curves, plateau.dimensions, region)),
    noiseFloor: found && noiseFloor(curves, found),
    takens: found && finite(takensEstimate(curves, found)),
    k2: found && correlationEntropy(curves, found),
    ...curves.context,
    sums: {
      ...sums,
      curves: sums.curves.map((curve) => ({
        ...curve,
        slope: scales && finite(curves.line(curve.m, ...scales).slope),
      })),
    },
  };
}

function finite(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
