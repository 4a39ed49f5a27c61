import type { Warning } from '../errors.ts';
import type { DimensionResult } from './types.ts';

export function dimensionWarnings(result: DimensionResult): Warning[] {
  const { d2, sensitivity } = result;
  if (d2 === null || sensitivity === null || sensitivity < 0.05 * d2) return [];
  return [
    {
      code: 'sensitive-region',
      message: `d₂ changes by ${sensitivity.toFixed(2)} when the region moves by 20%.`,
    },
  ];
}
