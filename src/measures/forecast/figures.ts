import { chart } from '../../figures/chart.ts';
import type { Figure } from '../../figures/figure.ts';
import type { Look } from '../../figures/frame.ts';
import type { Key } from '../../figures/legend.ts';
import { dot, level, line, type Point, remark } from '../../figures/marks.ts';
import type { FigureSpec } from '../../figures/spec.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { ForecastResult } from './types.ts';

const HEIGHT = 220;
/** A linear model of a drifting series can err by far more, which would flatten the rest. */
const HIGHEST_ERROR = 2;

export const FIGURES: FigureSpec<ForecastResult>[] = [
  {
    name: 'forecast-error',
    title: 'Forecast error',
    caption:
      'The error of forecasts for the last third of the series. At 1 they are no better than the mean of the samples forecast.',
    draw: errorPlot,
  },
];

function errorPlot(look: Look, { horizons, error, linearError, predictableFor }: ForecastResult): Figure {
  const { theme } = look;
  const strokes = {
    neighbours: { colour: theme.curvature },
    linear: { colour: theme.ami, dash: '5 3' },
    useful: { colour: theme.muted, width: 1, dash: '2 3' },
  };
  const keys: Key[] = [
    { shape: 'line', ...strokes.neighbours, text: 'neighbours' },
    { shape: 'line', ...strokes.linear, text: 'linear model' },
    { shape: 'line', ...strokes.useful, text: 'half the variance' },
  ];
  const last = horizons.at(-1) ?? 1;
  const ceiling = 1.05 * Math.min(HIGHEST_ERROR, Math.max(1, ...error, ...linearError));
  const { axes, plot } = chart(look, {
    title: 'The forecast error against the horizon',
    keys,
    x: { label: 'horizon (samples)', domain: [0.9, 1.1 * Math.max(2, last)], kind: 'log' },
    y: { label: 'error / standard deviation', domain: [0, ceiling] },
    height: HEIGHT,
  });
  const curve = (errors: number[]): Point[] => horizons.map((horizon, h) => [horizon, errors[h]]);
  return plot([
    level(axes, THRESHOLDS.usefulError, strokes.useful),
    line(axes, curve(linearError), strokes.linear),
    line(axes, curve(error), strokes.neighbours),
    !!predictableFor &&
      predictableFor < last &&
      dot(axes, [predictableFor, THRESHOLDS.usefulError], theme.curvature),
    horizons.length === 0 && remark(axes, 'Too few points'),
  ]);
}
