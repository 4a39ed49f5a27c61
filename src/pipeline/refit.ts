import { refitDimension } from '../dimension/fit.ts';
import { dimensionWarnings } from '../dimension/warnings.ts';
import type { CorrelationSums } from '../sums/types.ts';
import type { DimensionAnalysis } from './result.ts';

/** The result with these sums fitted under its options, and the warnings of the new fit for those of the old. */
export function withRefit<T extends DimensionAnalysis>(result: T, sums: CorrelationSums): T {
  const dimension = refitDimension(result.dimension, sums, result.options);
  const outdated = new Set(dimensionWarnings(result.dimension).map(({ code }) => code));
  const warnings = result.warnings.filter(({ code }) => !outdated.has(code));
  return { ...result, dimension, warnings: [...warnings, ...dimensionWarnings(dimension)] };
}
