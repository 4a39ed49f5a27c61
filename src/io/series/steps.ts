// How evenly a clock ticks. Clocks are often printed with too few digits, which is not unevenness.

export interface Steps {
  /** The time between samples, apart from jumps; negative if time runs backward. */
  typical: number;
  /** Whether the samples are evenly spaced, apart from a few jumps. */
  even: boolean;
  /** Steps far from the typical one, and the row after the first of them. */
  jumps: number;
  firstJump: number;
}

const SAMPLED_STEPS = 2001;
/** Half a step more or less is a lost or repeated sample. */
const JUMP = 0.5;
/** Jitter below this share of a step moves no delay vector noticeably. */
const JITTER = 0.1;
/** If more steps than this share are odd, that is the rule and not the exception. */
const EXCEPTIONAL_SHARE = 0.05;
const FEW_JUMPS = 2;
const FINEST_DIGITS = 15;

export function judgeSteps(times: Float64Array): Steps {
  const { median, odd, still } = sampleSteps(times);
  const resolution = resolutionOf(times);
  // Rounding leaves many steps one digit off, or none at all. A lost sample leaves one long step.
  const slack = odd > EXCEPTIONAL_SHARE || still > FEW_JUMPS ? resolution : 0;
  const noise = 4 * Number.EPSILON * largest(times);
  const base =
    Math.abs(median) > slack ? median : meanStep(times, 0, 2 * Math.abs(median) + slack + noise).mean;
  const tolerance = JUMP * Math.abs(base) + slack + noise;
  const { mean, steps, runs } = meanStep(times, base, tolerance);

  const jitter = JITTER * Math.abs(mean) + slack + noise;
  let jumps = 0;
  let firstJump = -1;
  let jittery = 0;
  let drift = 0;
  let largestDrift = 0;
  for (let t = 1; t < times.length; t++) {
    const step = times[t] - times[t - 1];
    if (Math.abs(step - base) > tolerance) {
      if (jumps++ === 0) firstJump = t;
      drift = 0;
    } else if (!Number.isNaN(step)) {
      jittery += +(Math.abs(step - mean) > jitter);
      drift += step - mean;
      largestDrift = Math.max(largestDrift, Math.abs(drift));
    }
  }
  // Rounding errors do not add up. Steps that do were really uneven.
  const drifts = slack > JITTER * Math.abs(mean) && largestDrift > 3 * slack;
  const even =
    mean !== 0 &&
    !drifts &&
    jumps <= Math.max(FEW_JUMPS, EXCEPTIONAL_SHARE * steps) &&
    jittery <= EXCEPTIONAL_SHARE * steps;
  const typical = even
    ? tidy(mean, (runs * Math.max(noise, 2 * largestDrift)) / steps)
    : tidy(meanStep(times, 0, Infinity).mean, noise);
  return { typical, even, jumps, firstJump };
}

/** The median step, the share of steps that differ from it, and the number that are 0. */
function sampleSteps(times: Float64Array): { median: number; odd: number; still: number } {
  const count = Math.min(SAMPLED_STEPS, times.length - 1);
  const sample = Float64Array.from({ length: count }, (_, i) => {
    // A fixed stride could fall in with the period of the rounding.
    const t = count < SAMPLED_STEPS ? i : Math.floor(((i * Math.SQRT2) % 1) * (times.length - 1));
    return times[t + 1] - times[t];
  }).filter(Number.isFinite);
  const median = sample.sort()[sample.length >> 1] ?? 0;
  const odd = sample.filter((step) => Math.abs(step - median) > 1e-4 * Math.abs(median)).length;
  return { median, odd: odd / sample.length, still: sample.filter((step) => step === 0).length };
}

/** The mean of the steps within `tolerance` of `base`, their number, and how many unbroken runs they form. */
function meanStep(
  times: Float64Array,
  base: number,
  tolerance: number,
): { mean: number; steps: number; runs: number } {
  let span = 0;
  let steps = 0;
  let runs = 0;
  let start = 0;
  for (let t = 1; t <= times.length; t++) {
    if (t < times.length && Math.abs(times[t] - times[t - 1] - base) <= tolerance) continue;
    if (t - 1 > start) {
      span += times[t - 1] - times[start];
      steps += t - 1 - start;
      runs++;
    }
    start = t;
  }
  return { mean: steps > 0 ? span / steps : 0, steps, runs };
}

function largest(times: Float64Array): number {
  return Math.max(Math.abs(times.find(Number.isFinite) ?? 0), Math.abs(times.findLast(Number.isFinite) ?? 0));
}

/** The last printed place of the latest times, where it is coarsest, or their spacing in single precision. */
function resolutionOf(times: Float64Array): number {
  const late = times.subarray(-SAMPLED_STEPS).filter(Number.isFinite);
  const size = largest(times);
  const single = late.every((time) => Math.fround(time) === time)
    ? 2 ** (Math.floor(Math.log2(size)) - 23)
    : 0;
  const top = Math.ceil(Math.log10(size));
  // Only those of the largest order of magnitude, as %g prints fewer decimals for them.
  const coarsest = late.filter((time) => Math.abs(time) >= 10 ** (top - 1));
  for (let power = top; power > top - FINEST_DIGITS; power--) {
    const unit = 10 ** power;
    const divides = (time: number): boolean =>
      Math.abs(time - Math.round(time / unit) * unit) <= 4 * Number.EPSILON * size;
    if (coarsest.every(divides)) return unit >= 1 ? unit : Math.max(unit, single);
  }
  return single;
}

/** The shortest decimal within `doubt` of the value: 0.01, not 0.009999999999999998. */
function tidy(value: number, doubt: number): number {
  const within = Math.min(doubt, 0.01 * Math.abs(value)) + 4 * Number.EPSILON * Math.abs(value);
  for (let digits = 1; digits <= FINEST_DIGITS; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= within) return rounded;
  }
  return value;
}
