import type { Compute } from '../compute/schedule.ts';
import { pairCounter } from '../sums/counter.ts';
import { describeColumns, vectorCovariance } from './evidence.ts';
import { refitDimension } from './fit.ts';
import { escapeTime } from './theiler.ts';
import type { DimensionOptions, DimensionResult } from './types.ts';

export async function estimateDimension(
  compute: Compute,
  columns: Float64Array[],
  options: DimensionOptions,
): Promise<DimensionResult> {
  const { tau, norm } = options;
  const most = tau === null ? columns.length : columns.length * (1 + Math.floor(columns[0].length / 2 / tau));
  const embedding = {
    columns,
    tau: tau ?? 1,
    dimensions: tau === null ? Math.min(options.maxDim ?? most, most) : (options.maxDim ?? Math.min(7, most)),
  };
  const facts = describeColumns(columns);
  const theiler = options.theiler ?? escapeTime(embedding, norm, facts.spread);
  const sums = await pairCounter(compute, embedding, options).sums(theiler, 'full');
  const evidence = { ...facts, covariance: vectorCovariance(embedding, facts.spread) };
  return refitDimension({ tau, theiler, norm, evidence }, sums, options);
}
