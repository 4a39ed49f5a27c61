import { chart } from '../figures/chart.ts';
import { type Figure, symbol } from '../figures/figure.ts';
import type { Look } from '../figures/frame.ts';
import { dot, line, type Point } from '../figures/marks.ts';
import { D2 } from '../figures/plots/labels.ts';
import type { PaperNumbers, SweepRow } from '../paper/result.ts';

const HEIGHT = 200;

/** The delays or the dimensions against the share of noise. */
export function sweepPlot(look: Look, rows: SweepRow[], quantity: 'tau' | 'd2'): Figure {
  const { theme } = look;
  const trace = (text: string, colour: string, key: keyof PaperNumbers, dash?: string) => ({
    key: { shape: 'line' as const, text, colour, dash },
    points: rows.map((row): Point => [row.noise, row[key] ?? Number.NaN]),
  });
  const traces = [
    trace('curvature', theme.curvature, `${quantity}Curvature`),
    trace('AMI', theme.ami, `${quantity}Ami`, '6 3'),
    ...(quantity === 'd2' ? [trace('full dynamics', theme.muted, 'd2Full', '2 2')] : []),
  ];
  const known = (points: Point[]): Point[] => points.filter(([, value]) => Number.isFinite(value));
  const highest = Math.max(1, ...traces.flatMap(({ points }) => known(points).map(([, value]) => value)));
  const noises = rows.map(({ noise }) => noise);
  const { axes, plot } = chart(look, {
    title: `${quantity === 'tau' ? 'The delay' : 'The dimension'} against the noise`,
    keys: traces.map(({ key }) => key),
    x: {
      label: 'noise, as a share of the maximum',
      domain: [Math.min(...noises) / 1.3, Math.max(...noises) * 1.3],
      kind: 'log',
    },
    y: { label: quantity === 'tau' ? symbol('τ') : D2, domain: [0, 1.12 * highest] },
    height: HEIGHT,
  });
  return plot(
    traces.map(({ key, points }) => [
      line(axes, points, key),
      known(points).map((point) => dot(axes, point, key.colour)),
    ]),
  );
}
