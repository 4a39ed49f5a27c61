import { median } from 'd3-array';
import { type Cloud, delayCloud, type Times, timeRange, timeSpan } from '../../neighbours/cloud.ts';
import { NeighbourIndex } from '../../neighbours/neighbour-index.ts';
import { extent } from '../../numerics/extent.ts';
import type { SeriesStatistics } from '../../series/statistics.ts';
import { spreadPositions } from '../../series/subsample.ts';
import { PARTS } from '../../stretching/parts.ts';
import type { EmbeddingParameters } from '../context.ts';
import type { CurveMethod } from './types.ts';

export interface CurveRequest extends EmbeddingParameters {
  method: CurveMethod;
  steps: number;
  radius?: number;
  /** About the most differences to take. Beyond it, only some vectors' neighbours are followed. */
  work: number;
}

/** A part's Σ ln distance and number of references at each step. */
export interface CurveSums {
  logs: Float64Array;
  counts: Float64Array;
}

export interface CurvePlan {
  radius: number | null;
  /** One for each part of the series, to be called in turn. */
  parts: (() => CurveSums)[];
  /** The curve of some of the parts, in the data's units. */
  curveOf(sums: CurveSums[]): number[];
}

/** Writes a reference's distance from its neighbours at each step. */
type Follow = (reference: number, distances: Float64Array) => void;

/** A curve that is only shown takes about 0.1 s. One whose slope is the answer may take ten times that. */
export const CURVE_WORK = { shown: 3e7, fitted: 3e8 };
/** Neighbours in chaos saturate within the first. Studies of gait fit up to the second. */
const FOLLOWED = { lyapunovTimes: 8, meanPeriods: 10, mostSteps: 5000, mostShare: 0.25 };
const LEAST_REFERENCES = 400;
/** A search costs about as much as this many differences. */
const SEARCH_WORK = 2000;
/** The default radius holds `usual` neighbours of a typical vector. The library is thinned so that it holds at most `most`. */
const KANTZ = { usual: 10, most: 200, trials: 100 };

/**
 * The divergence curve S(n): the mean over reference vectors of ln of a distance n samples later.
 *
 * Rosenstein, Collins and De Luca, Physica D 65, 117 (1993): the Euclidean distance from the nearest vector.
 * Kantz, Phys. Lett. A 185, 77 (1994): the mean difference in the last component from all vectors within a radius,
 * under the maximum norm. In both, equal vectors are no neighbours, and a distance of zero is left out.
 */
export function planCurve(series: Float64Array, given: CurveRequest): CurvePlan {
  // A power of two keeps squares within range, and keeps equal distances equal.
  const { min, max } = extent(series);
  const unit = 2 ** Math.floor(Math.log2(max - min || 1));
  const values = series.map((value) => value / unit);
  const request = { ...given, radius: given.radius && given.radius / unit };
  const { tau, dimension, steps, method, work } = request;
  const cloud = delayCloud(values, { tau, dimensions: dimension, direction: 'forward' });
  const vectors = Math.max(0, timeSpan(cloud)[1] - steps);
  const { follow, cost, radius } = (method === 'kantz' ? kantz : rosenstein)(cloud, vectors, request);
  const affordable = Math.floor(work / (cost * (steps + 1) + SEARCH_WORK));
  // TISEAN's lyap_r takes no references from the last Theiler window. Doing likewise gives its curve digit for digit.
  const candidates = method === 'kantz' ? vectors : vectors - request.theiler;
  const references = spreadPositions(candidates, Math.max(LEAST_REFERENCES, affordable));
  const edge = (part: number): number => Math.floor((part * references.length) / PARTS);
  const parts = Array.from(
    { length: PARTS },
    (_, part) => () => sumLogs(references.subarray(edge(part), edge(part + 1)), follow, steps),
  );
  return {
    radius: radius && radius * unit,
    parts,
    curveOf: (sums) => meanCurve(sums).map((level) => level + Math.log(unit)),
  };
}

/** How far to follow neighbours, given a positive exponent if one is known. */
export function usualSteps({ points, meanPeriod }: SeriesStatistics, exponent?: number | null): number {
  const steps = exponent ? FOLLOWED.lyapunovTimes / exponent : FOLLOWED.meanPeriods * meanPeriod;
  return Math.ceil(Math.min(steps, FOLLOWED.mostSteps, FOLLOWED.mostShare * points));
}

interface Follower {
  follow: Follow;
  /** The differences for a reference and a step. */
  cost: number;
  radius: number | null;
}

function rosenstein(
  cloud: Cloud,
  vectors: number,
  { tau, dimension, theiler, steps }: CurveRequest,
): Follower {
  const [values] = cloud.columns;
  const index = new NeighbourIndex(cloud, { library: timeRange(0, vectors) });
  const follow: Follow = (reference, distances) => {
    const [neighbour] = index.nearest([reference], { k: 1, theiler, beyond: 0 }).times;
    for (let step = 0; step <= steps && neighbour >= 0; step++) {
      let squares = 0;
      for (let c = 0, at = step; c < dimension; c++, at += tau) {
        squares += (values[reference + at] - values[neighbour + at]) ** 2;
      }
      distances[step] = Math.sqrt(squares);
    }
  };
  return { follow, cost: dimension, radius: null };
}

function kantz(cloud: Cloud, vectors: number, request: CurveRequest): Follower {
  const { tau, dimension, theiler, steps } = request;
  const [values] = cloud.columns;
  const last = (dimension - 1) * tau;
  const trials = spreadPositions(vectors, KANTZ.trials);
  const indexOf = (step: number): NeighbourIndex =>
    new NeighbourIndex(cloud, { library: timeRange(0, vectors, step), norm: 'max' });
  const whole = indexOf(1);
  const usual = (time: number): number =>
    whole.nearest([time], { k: KANTZ.usual, theiler, beyond: 0 }).distances[KANTZ.usual - 1];
  const radius = request.radius ?? median(Array.from(trials, usual).filter(Number.isFinite)) ?? 0;
  const around = (index: NeighbourIndex, time: number): Int32Array =>
    index.within(time, { radius, theiler, beyond: 0 }).times;
  const count =
    trials.reduce((sum, time) => sum + around(whole, time).length, 0) / Math.max(1, trials.length);
  const index = count > KANTZ.most ? indexOf(Math.ceil(count / KANTZ.most)) : whole;
  const follow: Follow = (reference, distances) => {
    const neighbours = around(index, reference);
    for (const neighbour of neighbours) {
      for (let step = 0; step <= steps; step++) {
        distances[step] +=
          Math.abs(values[reference + last + step] - values[neighbour + last + step]) / neighbours.length;
      }
    }
  };
  return { follow, cost: Math.min(KANTZ.most, count + 1), radius };
}

function sumLogs(references: Times, follow: Follow, steps: number): CurveSums {
  const [logs, counts, distances] = [0, 1, 2].map(() => new Float64Array(steps + 1));
  // Logarithms would take most of the time, so distances are multiplied for as long as the product is safe.
  const products = new Float64Array(steps + 1).fill(1);
  for (let at = 0; at < references.length; at++) {
    follow(references[at], distances.fill(0));
    for (let step = 0; step <= steps; step++) {
      if (distances[step] === 0) continue;
      counts[step]++;
      products[step] *= distances[step];
      if (products[step] > 1e-100 && products[step] < 1e100) continue;
      logs[step] += Math.log(products[step]);
      products[step] = 1;
    }
  }
  return { logs: logs.map((sum, step) => sum + Math.log(products[step])), counts };
}

/** The mean of the parts, as far as any reference has a distance. */
function meanCurve(parts: CurveSums[]): number[] {
  const curve: number[] = [];
  for (let step = 0; step < parts[0].logs.length; step++) {
    const count = parts.reduce((sum, { counts }) => sum + counts[step], 0);
    if (count === 0) break;
    curve.push(parts.reduce((sum, { logs }) => sum + logs[step], 0) / count);
  }
  return curve;
}
