import { chart } from '../../figures/chart.ts';
import type { Plot } from '../../figures/figure.ts';
import type { Look } from '../../figures/frame.ts';
import type { Key } from '../../figures/legend.ts';
import { band, dot, line, type Point, remark } from '../../figures/marks.ts';
import type { FigureSpec } from '../../figures/spec.ts';
import { extent } from '../../numerics/extent.ts';
import type { LyapunovResult } from './types.ts';

const HEIGHT = 220;
/** In ln of the distance. A cycle's flat curve should look flat. */
const LEAST_HEIGHT = 2;
/** A map's curve is short enough to show each step. */
const MOST_DOTS = 40;

export const FIGURES: FigureSpec<LyapunovResult>[] = [
  {
    name: 'divergence',
    title: 'Divergence of neighbours',
    caption:
      'In chaos the curve rises along a line of slope λ until the neighbours are unrelated. On a cycle it stays low. ' +
      'Noise makes it rise too, so a slope alone is no sign of chaos.',
    draw: divergencePlot,
    range: { option: 'fitRange', step: 1, of: ({ fit }) => fit?.range ?? null },
  },
];

function divergencePlot(look: Look, { divergence, fit, automatic }: LyapunovResult): Plot {
  const { theme } = look;
  const strokes = {
    curve: { colour: theme.curvature },
    fit: { colour: theme.ink, width: 1.1 },
    maps: { colour: theme.ami, dash: '5 3' },
  };
  const exponent = automatic.verdict === 'positive' ? automatic.exponent : null;
  const keys: Key[] = [
    { shape: 'line', ...strokes.curve, text: 'neighbours' },
    { shape: 'line', ...strokes.fit, text: 'fitted line' },
    ...(exponent ? [{ shape: 'line' as const, ...strokes.maps, text: 'slope λ of the local maps' }] : []),
  ];
  const last = Math.max(1, divergence.length - 1);
  const { min, max } = extent(divergence.length > 0 ? divergence : [0]);
  const reach = 0.54 * Math.max(LEAST_HEIGHT, max - min);
  const { axes, plot } = chart(look, {
    title: 'The mean logarithm of the distance between neighbours against time',
    keys,
    x: { label: 'time (samples)', domain: [0, last], kind: 'whole' },
    y: { label: 'mean ln distance', domain: [(min + max) / 2 - reach, (min + max) / 2 + reach] },
    height: HEIGHT,
  });
  const points = divergence.map((level, step): Point => [step, level]);
  const middle = fit ? (fit.range[0] + fit.range[1]) / 2 : 0;
  const level = fit ? fit.intercept + fit.slope * middle : 0;
  const sloped = (slope: number): Point[] => [0, last].map((step) => [step, level + slope * (step - middle)]);
  return plot([
    fit && band(axes, 'x', fit.range, theme.curvature),
    fit && line(axes, sloped(fit.slope), strokes.fit),
    fit && !!exponent && line(axes, sloped(exponent), strokes.maps),
    line(axes, points, strokes.curve),
    points.length <= MOST_DOTS && points.map((point) => dot(axes, point, theme.curvature, false)),
    points.length === 0 && remark(axes, 'No neighbours to follow'),
  ]);
}
