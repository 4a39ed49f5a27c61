import type { CorrelationSums } from '../../neighbours/pairs/types.ts';
import { type Choice, chooseCurves, chooseRegion } from './choice.ts';
import { withCorrections, withoutCorrections } from './corrections.ts';
import { correlationEntropy, settledDimension, takensEstimate } from './invariants.ts';
import { LogCurves } from './log-curves.ts';
import { judgement } from './reasons.ts';
import { refineRegion, sensitivity } from './region.ts';
import type { DimensionResult, FitContext, FitOptions, FittedSums } from './types.ts';

type Estimates = Pick<
  DimensionResult,
  'd2' | 'interval' | 'fittedDimensions' | 'settledAt' | 'takens' | 'k2'
>;

export const NO_ESTIMATES: Estimates = {
  d2: null,
  interval: null,
  fittedDimensions: null,
  settledAt: null,
  takens: null,
  k2: null,
};

/** Fits sums of the same embedding as a previous result. It is pure, and quick enough to follow a drag. */
export function refitDimension(
  previous: FitContext,
  sums: CorrelationSums,
  options: FitOptions,
): DimensionResult {
  const { tau, theiler, norm, evidence } = previous;
  const plain = new LogCurves(sums, { tau, theiler, norm, evidence });
  const given = options.region && options.refine ? refineRegion(plain, options.region) : options.region;
  const first = given ? chooseCurves(plain, plain.within(given)) : chooseRegion(plain);
  const corrects = first?.flaw === null && !given && !options.uncorrected;
  const { curves, choice, drifts } = corrects
    ? withCorrections(plain, first)
    : withoutCorrections(plain, first);
  const region = given ?? (choice && curves.region(choice.plateau.scales));
  const { verdict, reason } = judgement(curves, choice);
  const floor = first?.floor ?? null;
  return {
    ...(choice && verdict === 'converged' ? estimates(curves, choice) : NO_ESTIMATES),
    verdict,
    reason,
    region,
    regionSource: given ? (options.refine ? 'refined' : 'given') : 'automatic',
    sensitivity: choice && region && finite(sensitivity(curves, choice.plateau.dimensions, region)),
    noiseFloor: floor === null ? null : curves.lnEps[floor],
    noiseCorrection: curves.correction,
    drifts,
    ...curves.context,
    sums: withSlopes(plain, curves.correction && curves, region),
  };
}

function estimates(curves: LogCurves, { plateau, interval }: Choice): Estimates {
  const { slope, dimensions } = plateau;
  const embedded = curves.context.tau !== null;
  return {
    d2: slope,
    interval,
    fittedDimensions: [dimensions[0], dimensions[dimensions.length - 1]],
    settledAt: embedded ? settledDimension(curves, plateau) : null,
    takens: takensEstimate(curves, plateau),
    k2: correlationEntropy(curves, plateau),
  };
}

function withSlopes(
  plain: LogCurves,
  corrected: LogCurves | null,
  region: [number, number] | null,
): FittedSums {
  const scales = region && plain.within(region);
  const slopeOf = (curves: LogCurves, m: number): number | null =>
    scales && finite(curves.line(m, ...scales).slope);
  return {
    ...plain.sums,
    curves: plain.sums.curves.map(({ m, c, relativeError }) => ({
      m,
      c,
      relativeError,
      slope: slopeOf(plain, m),
      ...(corrected && { correctedSlope: slopeOf(corrected, m) }),
    })),
  };
}

function finite(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
