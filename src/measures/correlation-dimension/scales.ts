import { InputError } from '../../errors.ts';
import { geometricGrid } from '../../neighbours/pairs/pair-problem.ts';
import { extent } from '../../numerics/extent.ts';
import type { DimensionValues } from './options.ts';

// TISEAN's defaults, for a grid that is given in part.
const DEFAULT_COUNT = 100;
const DEFAULT_RATIO = 1000;

/** The grid that the user asked for, if any. */
export function givenScales(columns: Float64Array[], settings: DimensionValues): number[] | undefined {
  const { epsMin, epsMax, epsCount } = settings;
  if (epsMin === undefined && epsMax === undefined && epsCount === undefined) return undefined;
  const max = epsMax ?? Math.max(...columns.map(extent).map(({ min, max }) => max - min));
  const min = epsMin ?? max / DEFAULT_RATIO;
  if (min >= max)
    throw new InputError(`\`epsMin\` (${min}) must be below the data's range (${max}), or give \`epsMax\`.`);
  return geometricGrid(min, max, epsCount ?? DEFAULT_COUNT);
}
