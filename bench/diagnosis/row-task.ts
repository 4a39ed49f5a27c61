import { modelExponent } from '../../src/diagnosis/exponent.ts';
import { measureSeries } from '../../src/diagnosis/judge.ts';
import { onModelScale, statisticsOf } from '../../src/diagnosis/statistics.ts';
import type { ModelExponent } from '../../src/diagnosis/types.ts';
import { timeScales } from '../../src/series/statistics.ts';
import { type Drawn, drawRecordings } from './families/draw.ts';

/** A generated recording, with its statistics in place of its values. */
export interface Row extends Omit<Drawn, 'values'> {
  seed: number;
  points: number;
  /** On the model's scales. */
  scaled: number[];
  modelled: ModelExponent | null;
}

export function rowTask(): (seed: number) => Row[] {
  return (seed) =>
    drawRecordings(seed).flatMap(({ values, ...drawn }) => {
      const measured = measureSeries(values, timeScales(values).meanPeriod);
      const scaled = measured ? [...onModelScale(statisticsOf(measured))] : [];
      if (!measured || !scaled.every(Number.isFinite)) return [];
      return [{ ...drawn, seed, points: values.length, scaled, modelled: modelExponent(measured) }];
    });
}
