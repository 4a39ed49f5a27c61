import {
  agree,
  beatLinearModel,
  inconsistent,
  type Judgement,
  judge,
  noiseLike,
  partAtMappedRate,
  TOO_SHORT,
} from './judge.ts';
import { localMaps } from './local-maps.ts';
import type { Signal } from './sampling.ts';
import { persistence, roughExponent } from './survey.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { AutomaticEstimate, LocalMaps, Persistence } from './types.ts';

/** Called between steps, each of a few tenths of a second at most. */
type Pause = () => Promise<void>;

/** Vectors of this many mean periods reach across the quiet between spikes, and the longer across bursts. */
const PERIODS_SPANNED = [4, 15];
/** A guess at λ is improved until the maps agree with it within this factor, and by at most the next at a time. */
const GUESSES = { agreement: 1.25, largestChange: 3, most: 3, hopelessError: 0.85 };
const LONGER_VECTORS = 1.6;
/** With so few components, the nearest vectors are nearest by their noise, and seem to part too fast. */
const FEW_COMPONENTS = 4;

/**
 * Zero if neighbours stay together. Otherwise the exponent of local linear maps, if it passes the checks that noise
 * fails. The maps' vectors must span about 1/λ, so λ is found by iteration from a guess.
 */
export async function estimateAutomatically(signal: Signal, pause: Pause): Promise<AutomaticEstimate> {
  const [few, many] = PERIODS_SPANNED;
  const brief = persistence(signal, few);
  if (!brief) return { ...TOO_SHORT, persistence: null };
  if (isRegular(brief)) return zero(brief);
  // Neighbours that part, but not far, may have matched different stretches of one long period.
  const long = brief.distance < THRESHOLDS.mostRegularDistance ? persistence(signal, many) : null;
  if (long && isRegular(long)) return zero(long);

  // Between spikes short vectors hold only noise. They suggest a rate that these long ones would have shown too.
  const firstRise = Math.log(brief.growth) - brief.rise;
  const limit = largestExponent(firstRise, brief);
  const rough = roughExponent(signal) ?? Infinity;
  const guess = rough < limit ? rough : Math.max(1, firstRise) / brief.span;
  const judgement = await judgeFrom(signal, guess, limit, pause);
  if (judgement.verdict !== 'positive' && brief.distance < THRESHOLDS.closeDistance) return zero(brief);
  return { ...judgement, persistence: brief };
}

/**
 * An exponent λ raises the neighbours' mean ln distance by λ × span in the first span after they matched. So
 * λ ≤ (2 × firstRise + 1) / span, with a factor of 2 and one nat as margins, which are empirical. Distances saturate at the
 * attractor's size. If less than a nat of rise was left afterwards, that held the first rise down too: the bound is
 * divided by what was left, and below `leastUnsaturatedRise` there is none.
 */
function largestExponent(firstRise: number, { rise, span }: Persistence): number {
  if (rise < THRESHOLDS.leastUnsaturatedRise) return Infinity;
  return (1 + 2 * firstRise) / Math.min(1, rise) / span;
}

function isRegular({ rise, growth, distance }: Persistence): boolean {
  const { mostRegularRise, mostRegularGrowth, mostRegularDistance } = THRESHOLDS;
  return Math.abs(rise) < mostRegularRise && growth < mostRegularGrowth && distance < mostRegularDistance;
}

/** An exponent beyond the interval would have parted the neighbours by a factor e more than they did part. */
function zero(persistence: Persistence): AutomaticEstimate {
  const { rise, time } = persistence;
  const bound = (1 + Math.abs(rise)) / time;
  const reason = `Neighbours are still close ${time} samples later, as on a cycle or a torus.`;
  return {
    maps: null,
    longerMaps: null,
    exponent: rise / time,
    interval: [-bound, bound],
    verdict: 'zero',
    reason,
    persistence,
  };
}

async function judgeFrom(signal: Signal, start: number, limit: number, pause: Pause): Promise<Judgement> {
  let guess = start;
  for (let round = 1; ; round++) {
    await pause();
    const maps = localMaps(signal, guess);
    if (!maps) return TOO_SHORT;
    const isSettled = agree(maps.exponent, guess, GUESSES.agreement);
    const isLast = isSettled || round === GUESSES.most || maps.exponent > limit;
    // A better guess may improve the forecasts, but not from nothing.
    if (!beatLinearModel(maps) && (isLast || maps.errorOverLinear > GUESSES.hopelessError))
      return noiseLike(maps);
    if (maps.exponent > limit)
      return inconsistent(
        maps,
        'Neighbours stay close for longer than the stretching of the local maps allows',
      );
    if (isSettled) return confirm(signal, maps, guess, pause);
    if (isLast) return inconsistent(maps, 'The local maps settle on no rate of stretching');
    guess = Math.min(Math.max(maps.exponent, guess / GUESSES.largestChange), guess * GUESSES.largestChange);
  }
}

async function confirm(signal: Signal, maps: LocalMaps, guess: number, pause: Pause): Promise<Judgement> {
  const doubt = partAtMappedRate(maps, signal.meanPeriod)
    ? null
    : inconsistent(maps, 'Neighbours do not part at the rate at which the local maps stretch');
  if (doubt && maps.dimension > FEW_COMPONENTS) return doubt;
  await pause();
  const longer = localMaps(signal, guess, LONGER_VECTORS);
  if (!longer) return { ...TOO_SHORT, maps };
  const judgement = doubt ?? judge(maps, longer, signal.values.length);
  // Longer vectors average more noise away, so they may pass where the first fail.
  const isBetter =
    (doubt || longer.errorOverMean < maps.errorOverMean) &&
    beatLinearModel(longer) &&
    partAtMappedRate(longer, signal.meanPeriod);
  if (judgement.verdict === 'positive' || !isBetter) return judgement;
  await pause();
  const longest = localMaps(signal, guess, LONGER_VECTORS ** 2);
  return longest ? judge(longer, longest, signal.values.length) : judgement;
}
