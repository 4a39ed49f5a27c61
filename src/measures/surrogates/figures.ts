import { short } from '../../description.ts';
import { chart } from '../../figures/chart.ts';
import type { Figure } from '../../figures/figure.ts';
import { type Look, padded } from '../../figures/frame.ts';
import type { Key } from '../../figures/legend.ts';
import { line, type Point, upright } from '../../figures/marks.ts';
import type { FigureSpec } from '../../figures/spec.ts';
import { extent } from '../../numerics/extent.ts';
import type { Statistic, SurrogatesResult } from './types.ts';

const HEIGHT = 150;
const BINS = 40;

/** The surrogates' histogram, with the series' own value marked. */
function histogram(look: Look, statistic: Statistic | undefined, label: string): Figure | null {
  if (!statistic) return null;
  const { value, surrogates, p } = statistic;
  const { min, max } = extent([value, ...surrogates]);
  const domain = padded([min, max], 0.08);
  const width = (domain[1] - domain[0]) / BINS;
  const counts = new Array<number>(BINS).fill(0);
  for (const each of surrogates) counts[Math.floor((each - domain[0]) / width)]++;
  const outline = counts.flatMap((count, bin): Point[] =>
    [
      [0, 0],
      [0, count],
      [1, count],
      [1, 0],
    ].map(([side, height]) => [domain[0] + (bin + side) * width, height]),
  );
  const bars = { colour: look.theme.curvature, width: 1.2 };
  const own = { colour: look.theme.ami, width: 2.2 };
  const keys: Key[] = [
    { shape: 'line', ...own, text: `the series, p = ${short(p, 2)}` },
    { shape: 'line', ...bars, text: `${surrogates.length} surrogates` },
  ];
  const { axes, plot } = chart(look, {
    title: `The ${label} of the series among that of its surrogates`,
    keys,
    x: { label, domain },
    y: { label: 'surrogates', domain: [0, 1.1 * Math.max(...counts)], kind: 'whole' },
    height: HEIGHT,
  });
  return plot([line(axes, outline, bars), upright(axes, value, own)]);
}

export const FIGURES: FigureSpec<SurrogatesResult>[] = [
  {
    name: 'surrogate-forecasts',
    title: 'Forecasts against linear noise',
    caption:
      'The surrogates share the spectrum and the values of the series. If it lies to the left of them, its forecast error is smaller than theirs.',
    draw: (look, { linear }) => histogram(look, linear?.statistics[0], 'forecast error'),
  },
  {
    name: 'surrogate-asymmetry',
    title: 'Time asymmetry against linear noise',
    caption:
      'The skewness of the steps, in the series and in the same surrogates. A series that rises faster than it falls lies to the right.',
    draw: (look, { linear }) => histogram(look, linear?.statistics[1], 'time asymmetry'),
  },
  {
    name: 'surrogate-cycles',
    title: 'Forecasts against shuffled cycles',
    caption:
      'These surrogates have the same cycles in a random order. If the series lies to the left of them, its own order makes the next cycle easier to forecast.',
    draw: (look, { cycle }) => histogram(look, cycle?.statistics[0], 'error in the next cycle'),
  },
];
