import type { CorrelationSums } from '../../neighbours/pairs/types.ts';
import { noiseLoss } from './noise-model.ts';
import type { FitContext, NoiseCorrection } from './types.ts';

/** The scales first ≤ i ≤ last. */
export type Scales = [first: number, last: number];

export interface Line {
  slope: number;
  /** The mean squared residual of ln C. */
  scatter: number;
}

/** The sums on logarithmic axes, ready for thousands of straight-line fits. */
export class LogCurves {
  readonly lnEps: number[];
  /** The abscissa of the fits: the log of the effective radius over the series' standard deviation. */
  readonly x: number[];
  /** [m − 1][scale]: ln C with any correction for noise, or −∞ where no pair was found. */
  readonly y: number[][];
  private readonly moments: Float64Array[];

  constructor(
    readonly sums: CorrelationSums,
    readonly context: FitContext,
    readonly correction: NoiseCorrection | null = null,
    /** Whether scales that a drift affects are left out of the automatic region. */
    readonly avoidsDrift = false,
  ) {
    this.lnEps = sums.eps.map(Math.log);
    this.x = sums.eps.map((eps) => Math.log(effectiveRadius(eps, context) / context.evidence.spread));
    this.y = sums.curves.map(({ m, c }) => c.map((share, scale) => Math.log(share) + this.loss(m, scale)));
    this.moments = this.y.map((y) => runningMoments(this.x, y));
  }

  /** What the correction adds to ln C. */
  loss(m: number, scale: number): number {
    const { correction, context } = this;
    return correction
      ? noiseLoss(correction, context.norm, m, effectiveRadius(this.sums.eps[scale], context))
      : 0;
  }

  /** The scales within a region of ln ε. There may be none, and then last < first. */
  within([low, high]: [number, number]): Scales {
    return [
      this.lnEps.filter((value) => value < low - EDGE_SLACK).length,
      this.lnEps.findLastIndex((value) => value <= high + EDGE_SLACK),
    ];
  }

  region([first, last]: Scales): [number, number] {
    return [this.lnEps[first], this.lnEps[last]];
  }

  width(scales: Scales): number {
    return this.x[scales[1]] - this.x[scales[0]];
  }

  /** Least squares over those of the scales that hold a pair; the slope is NaN if fewer than two do. */
  line(m: number, first: number, last: number): Line {
    const moments = this.moments[m - 1];
    const from = MOMENTS * first;
    const to = MOMENTS * (last + 1);
    const count = moments[to] - moments[from];
    const x = (moments[to + 1] - moments[from + 1]) / count;
    const y = (moments[to + 2] - moments[from + 2]) / count;
    const xx = (moments[to + 3] - moments[from + 3]) / count - x * x;
    const xy = (moments[to + 4] - moments[from + 4]) / count - x * y;
    const yy = (moments[to + 5] - moments[from + 5]) / count - y * y;
    const slope = count >= 2 && xx > LEAST_VARIANCE ? xy / xx : Number.NaN;
    return { slope, scatter: Math.max(0, yy - slope * xy) };
  }
}

/** A region's end that was copied from a scale must include that scale. */
const EDGE_SLACK = 1e-9;
/** Less than this is what rounding leaves of scales that share one effective radius. */
const LEAST_VARIANCE = 1e-10;
const MOMENTS = 6;

/**
 * Rounded values differ by whole steps, so C is a staircase. The pairs within k steps are on average
 * those that were within k + ½ before rounding, and against that radius the staircase is a line again.
 */
function effectiveRadius(eps: number, { norm, evidence: { quantum, columns } }: FitContext): number {
  if (quantum === null || norm !== 'max' || columns > 1) return eps;
  return (Math.floor(eps / quantum + EDGE_SLACK) + 0.5) * quantum;
}

/** Running totals of 1, x, y, x², xy and y². */
function runningMoments(x: number[], y: number[]): Float64Array {
  const totals = new Float64Array(MOMENTS * (x.length + 1));
  for (let i = 0; i < x.length; i++) {
    if (y[i] === -Infinity) continue;
    const terms = [1, x[i], y[i], x[i] * x[i], x[i] * y[i], y[i] * y[i]];
    for (let k = 0; k < MOMENTS; k++) totals[MOMENTS * (i + 1) + k] = totals[MOMENTS * i + k] + terms[k];
  }
  return totals;
}
