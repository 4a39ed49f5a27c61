import { InputError } from '../../errors.ts';
import { fitLine } from '../../numerics/line-fit.ts';
import { type Values, wholeNumber, wholeNumbers } from '../../options/declare.ts';
import { MAX_POINTS, plainSeries } from '../../series/checks.ts';
import { beginPlainCall } from '../plain-call.ts';
import { fluctuations, usualScales } from './fluctuation.ts';

const OPTIONS = {
  scales: wholeNumbers(2, MAX_POINTS, {
    label: 'Box lengths',
    help: 'the lengths of the boxes (default: 4 to a tenth of the series, in ratios of 1.2)',
  }),
  order: wholeNumber(0, 10, { label: 'Order', help: 'the order of the trend in each box (default: 1)' }),
};

/** In standard deviations, for each sample of the series. Less than this is the rounding of the running sum. */
const LEAST_FLUCTUATION = 1e-15;

/**
 * The exponent α of detrended fluctuation analysis: the slope of ln F(n) against ln n. It is ½ for white noise and
 * 1½ for a random walk. Null unless the series fluctuates at two scales or more.
 *
 * @example
 * dfa(heartIntervals, { scales: [4, 6, 8, 11, 16] });
 */
export function dfa(x: ArrayLike<number>, options: Values<typeof OPTIONS> = {}): number | null {
  beginPlainCall(OPTIONS, options);
  const series = plainSeries(x);
  const { order = 1, scales: given = usualScales(series.length, order) } = options;
  const scales = [...new Set(given)];
  const unfit = scales.find((scale) => scale < order + 2 || scale > series.length);
  if (unfit !== undefined) {
    throw new InputError(
      `\`scales\` must lie between \`order\` + 2 and the series' length, from ${order + 2} to ${series.length}, not ${unfit}.`,
    );
  }
  const sizes = fluctuations(series, scales, order);
  const fluctuates = (_: number, i: number): boolean => sizes[i] > LEAST_FLUCTUATION * series.length;
  const [lnScales, lnSizes] = [scales, sizes].map((values) => values.filter(fluctuates).map(Math.log));
  return lnScales.length < 2 ? null : fitLine(lnSizes, { x: lnScales }).slope;
}
