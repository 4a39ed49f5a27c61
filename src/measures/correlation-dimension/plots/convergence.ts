import { chart } from '../../../figures/chart.ts';
import type { Figure } from '../../../figures/figure.ts';
import type { AxisSpec, Look } from '../../../figures/frame.ts';
import type { Key } from '../../../figures/legend.ts';
import { band, dot, level, line, type Point, remark } from '../../../figures/marks.ts';
import { fixed } from '../../../figures/numerals.ts';
import { dimensionAxis } from '../../../figures/plots/labels.ts';
import type { DimensionResult } from '../types.ts';

const HEIGHT = 170;

/** The slope over the scaling region against m. Noise follows the diagonal; an attractor leaves it. */
export function convergencePlot(
  look: Look,
  { sums, d2, interval, fittedDimensions, noiseCorrection }: DimensionResult,
): Figure {
  const { theme } = look;
  const points = sums.curves.flatMap(({ m, slope, correctedSlope = slope }): Point[] =>
    correctedSlope === null ? [] : [[m, correctedSlope]],
  );
  const diagonal = { colour: theme.muted, width: 1, dash: '2 3' };
  const keys: Key[] = [{ shape: 'line', ...diagonal, text: 'white noise' }];
  if (d2 !== null) {
    keys.unshift(
      { shape: 'dot', colour: theme.curvature, text: 'fitted' },
      { shape: 'band', colour: theme.region, text: `d₂ = ${fixed(d2, 2)} and its interval` },
    );
  }
  const ceiling = 1.25 * Math.max(1, interval?.[1] ?? 0, ...points.map(([, slope]) => slope));
  const last = sums.curves.length;
  const y: AxisSpec = {
    label: noiseCorrection ? 'slope, less the noise' : 'slope in the region',
    domain: [0, ceiling],
  };
  const { axes, plot } = chart(look, {
    title: 'The slope in the scaling region against the embedding dimension',
    keys,
    x: dimensionAxis(last),
    y,
    height: HEIGHT,
  });
  const isFitted = (m: number): boolean =>
    !!fittedDimensions && m >= fittedDimensions[0] && m <= fittedDimensions[1];
  return plot([
    interval && band(axes, 'y', interval, theme.region),
    d2 !== null && level(axes, d2, { colour: theme.region, width: 1 }),
    line(
      axes,
      [0, last + 1].map((m) => [m, m]),
      diagonal,
    ),
    line(axes, points, { colour: theme.curvature }),
    points.map((point) => dot(axes, point, theme.curvature, isFitted(point[0]))),
    points.length === 0 && remark(axes, 'No scaling region'),
  ]);
}
