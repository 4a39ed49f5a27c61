// What moving each threshold of the correlation dimension by 20% does.
import type { Compute } from '../../src/compute/scheduling/schedule.ts';
import { estimateDimension } from '../../src/measures/correlation-dimension/estimate.ts';
import { refitDimension } from '../../src/measures/correlation-dimension/refit.ts';
import { THRESHOLDS } from '../../src/measures/correlation-dimension/thresholds.ts';
import type { DimensionResult } from '../../src/measures/correlation-dimension/types.ts';
import { dimensionWarnings } from '../../src/measures/correlation-dimension/warnings.ts';
import { withEachMoved } from './moved-thresholds.ts';
import { holds, isFalse, markdown, type Outcome } from './tables.ts';

const ORIGINAL = { ...THRESHOLDS };

export async function thresholdTable(compute: Compute, outcomes: Outcome[]): Promise<string> {
  // Taken first, since some thresholds decide the warnings themselves.
  const warned = new Map(outcomes.map((outcome) => [outcome, codes(outcome)]));
  const moves = await withEachMoved(THRESHOLDS, async () => {
    const pairs: [Outcome, Outcome][] = [];
    for (const outcome of outcomes)
      pairs.push([outcome, { ...outcome, dimension: await redone(compute, outcome) }]);
    const count = (test: (before: Outcome, after: Outcome) => boolean): number =>
      pairs.filter((pair) => test(...pair)).length;
    return [
      count((a, b) => (a.dimension.d2 === null) !== (b.dimension.d2 === null)),
      count(({ dimension: a }, { dimension: b }) => !!a.d2 && !!b.d2 && Math.abs(b.d2 / a.d2 - 1) > 0.02),
      count((a, b) => !!a.dimension.d2 && !!b.dimension.d2 && holds(a) !== holds(b)),
      count((a, b) => warned.get(a) !== codes(b)),
      count((_, b) => isFalse(b)),
    ];
  });
  const rows = Object.keys(THRESHOLDS).map((key) => {
    const [lower, higher] = moves.filter(({ name }) => name === key).map(({ outcome }) => outcome);
    return [key, ...lower.map((count, i) => `${count} / ${higher[i]}`)];
  });
  const header = [
    'd₂ given or withheld',
    'd₂ moves by 2%',
    'Interval holds or fails',
    'Warnings change',
    'False dimensions',
  ];
  return markdown([`Of ${outcomes.length} series, at −20% / +20%`, ...header], rows);
}

/** Most thresholds act in the fit. One acts before it, and is tried again where it can matter. */
async function redone(compute: Compute, { dimension, series }: Outcome): Promise<DimensionResult> {
  const { tau, norm, sums, verdict, evidence } = dimension;
  const mayGrow =
    THRESHOLDS.settlingGrowth !== ORIGINAL.settlingGrowth &&
    (sums.curves.length > 7 || verdict === 'not-converged');
  const counted = mayGrow ? await estimateDimension(compute, [series()], { tau, norm, seed: 1 }) : dimension;
  return refitDimension(
    { ...counted, evidence: { ...evidence, ...counted.evidence, change: evidence.change } },
    counted.sums,
    {},
  );
}

function codes({ dimension }: Outcome): string {
  return dimensionWarnings(dimension)
    .map(({ code }) => code)
    .join();
}
