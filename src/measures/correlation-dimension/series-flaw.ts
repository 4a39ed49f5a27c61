// Tests of the whole series. Each catches random or changing series whose sums do have a plateau.
import { soonShare } from './drift.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { FitContext, ForecastError } from './types.ts';

export type SeriesFlaw =
  | 'non-stationary'
  | 'close-pairs-jump'
  | 'neighbours-no-better'
  | 'cycle-does-not-repeat'
  | 'independent-cycles';

/** Version 0.1.0 stored no forecast, and counted only the pairs that parted a hundredfold. */
const MOST_JUMPS_WITHOUT_FORECAST = 0.12;
/** A flow's attractor is a cycle of dimension 1, or has at least 2. This lies halfway. */
const THICKEST_CYCLE = 1.5;
/** The first horizon is a quarter of a cycle. */
const QUARTERS_IN_TWO_CYCLES = 8;
/** A good delay is about a quarter of an oscillation. */
const MOST_DELAYS_IN_A_QUARTER = 2;

/** For a plateau of this slope, which reaches down to the scale `eps`. */
export function seriesFlaw({ evidence, tau }: FitContext, slope: number, eps: number): SeriesFlaw | null {
  const { change, jumps, forecast } = evidence;
  const repeats = !grows(forecast ?? [], 'neighbour');
  // The closest returns of a cycle or a torus come at a few lags, which may be short by chance.
  const neverReturns = soonShare(evidence, eps) > THRESHOLDS.mostDriftShare && (change || !repeats);
  if (change === 'step' || neverReturns) return 'non-stationary';
  if ((jumps ?? 0) > (forecast ? THRESHOLDS.mostJumps : MOST_JUMPS_WITHOUT_FORECAST))
    return 'close-pairs-jump';
  if (!forecast) return null;
  if (grows(forecast, 'linear') && !neighboursKnowMore(forecast)) return 'neighbours-no-better';
  if (repeats || !isFlow({ evidence, tau })) return null;
  if (forgetsInTwoCycles(forecast, tau)) return 'independent-cycles';
  return slope < THICKEST_CYCLE ? 'cycle-does-not-repeat' : null;
}

/**
 * A deterministic flow carries its state from one cycle into the next. Waves of one shape and random lengths do not:
 * neighbours foretell the rest of a wave, and from two cycles on nothing.
 */
export function hasIndependentCycles(context: Pick<FitContext, 'evidence' | 'tau'>): boolean {
  const { forecast = [] } = context.evidence;
  return isFlow(context) && grows(forecast, 'neighbour') && forgetsInTwoCycles(forecast, context.tau);
}

function forgetsInTwoCycles(forecast: ForecastError[], tau: number | null): boolean {
  // Where slow swings lengthen the mean period, two of them span many oscillations, and chaos has forgotten too.
  if (forecast[0].horizon > MOST_DELAYS_IN_A_QUARTER * (tau ?? 0)) return false;
  const later = forecast.filter(({ horizon }) => horizon >= QUARTERS_IN_TWO_CYCLES * forecast[0].horizon);
  const ratios = later.map(({ linear, neighbour }) => neighbour / linear);
  // The horizons are pooled, since one of several dips by chance. A series too short for two is not judged.
  const pooled = ratios.reduce((sum, ratio) => sum + ratio / ratios.length, 0);
  return ratios.length > 1 && Math.min(ratios[0], pooled) >= THRESHOLDS.chanceNeighbourError;
}

/** A map needs a short delay, and its steps read as noise. */
function isFlow({ evidence: { noise, spread }, tau }: Pick<FitContext, 'evidence' | 'tau'>): boolean {
  return (
    (tau ?? 0) >= THRESHOLDS.leastFlowDelay || (noise !== null && noise < THRESHOLDS.mostFlowNoise * spread)
  );
}

/** A cycle or a torus can be forecast as well far ahead as near. */
function grows(forecast: ForecastError[], model: 'linear' | 'neighbour'): boolean {
  const errors = forecast.map((error) => error[model]);
  const allowed = Math.max(THRESHOLDS.regularError, THRESHOLDS.regularErrorGrowth * errors[0]);
  return errors.some((error) => error > allowed);
}

/** Only horizons with at least half the largest error count, since neighbours also know the shape of a random cycle. */
function neighboursKnowMore(errors: ForecastError[]): boolean {
  const largest = Math.max(...errors.map(({ linear }) => linear));
  return errors.some(
    ({ linear, neighbour }) => linear >= largest / 2 && neighbour <= THRESHOLDS.mostNeighbourError * linear,
  );
}
