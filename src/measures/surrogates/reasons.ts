import { LEVEL } from './significance.ts';
import type { StatisticName, SurrogatesResult, SurrogateTest } from './types.ts';

const EVIDENCE: Record<StatisticName, string> = {
  'forecast-error': 'a smaller forecast error',
  'time-asymmetry': 'a more extreme time asymmetry',
};

export function explain({ count, linear, cycle, cycles }: Omit<SurrogatesResult, 'reason'>): string {
  if (1 / (count + 1) > LEVEL)
    return 'It takes 19 surrogates to reject anything at the 5% level. Raise `surrogateCount`.';
  return `${aboutLinearity(linear)} ${aboutCycles(cycle, cycles)}`;
}

function aboutLinearity(test: SurrogateTest | null): string {
  if (!test) return 'The series is too short, for its delay and dimension, to test against linear noise.';
  const surrogates = 'surrogates with the same spectrum and values';
  if (!test.rejected)
    return `Taken together, the forecast error and time asymmetry of ${test.stretch.length} samples do not differ significantly from those of ${surrogates}.`;
  const evidence = test.statistics.filter(({ p }) => p <= LEVEL).map(({ name }) => EVIDENCE[name]);
  return `The ${test.stretch.length} samples tested have ${evidence.join(' and ')} than ${surrogates}.`;
}

function aboutCycles(test: SurrogateTest | null, cycles: number): string {
  if (!test)
    return cycles > 0
      ? `The ${cycles} cycles found are too few to test their order.`
      : 'The order of cycles was not tested: the series could not be cut into cycles of like duration.';
  return test.rejected
    ? `Neighbours improve on a linear forecast of the next cycle more in the ${cycles} cycles' own order than in shuffled orders.`
    : `Neighbours improve on a linear forecast of the next cycle no more in the ${cycles} cycles' own order than in shuffled orders.`;
}
