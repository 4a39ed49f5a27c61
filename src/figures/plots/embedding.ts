import type { EmbeddingResult } from '../../embedding/types.ts';
import { type ChartSpec, chart } from '../chart.ts';
import type { Figure } from '../figure.ts';
import type { Look } from '../frame.ts';
import type { Key } from '../legend.ts';
import { dot, level, line, type Point, upright } from '../marks.ts';
import { dimensionAxis } from './labels.ts';

const HEIGHT = 170;

export function neighboursPlot(look: Look, { dimension, falseNeighbours }: EmbeddingResult): Figure | null {
  if (falseNeighbours.length === 0) return null;
  const values = falseNeighbours.map((share) => 100 * share);
  return againstDimension(look, dimension, {
    title: 'False nearest neighbours against the embedding dimension',
    y: { label: 'share (%)', domain: [-5, 105] },
    curves: [{ values, colour: look.theme.ami, shape: 'dot', text: 'false nearest neighbours' }],
  });
}

/** Results stored by earlier versions have no such curves. */
export function caoPlot(look: Look, { dimension, cao }: EmbeddingResult): Figure | null {
  if (!cao?.e1.length) return null;
  const ceiling = 1.1 * Math.max(1, ...[...cao.e1, ...cao.e2].map((value) => value ?? 0));
  return againstDimension(look, dimension, {
    title: 'Cao’s E1 and E2 against the embedding dimension',
    y: { label: 'ratio', domain: [-0.05, ceiling] },
    curves: [
      { values: cao.e1, colour: look.theme.curvature, shape: 'dot', text: 'E1' },
      { values: cao.e2, colour: look.theme.ami, shape: 'ring', text: 'E2' },
    ],
    reference: 1,
  });
}

interface Curves extends Pick<ChartSpec, 'title' | 'y'> {
  /** The values are at m = 1, 2, … */
  curves: (Key & { values: (number | null)[] })[];
  /** A level to compare them with. */
  reference?: number;
}

function againstDimension(
  look: Look,
  dimension: number | null,
  { title, y, curves, reference }: Curves,
): Figure {
  const chosen = { colour: look.theme.ink, width: 1, dash: '4 3' };
  const keys: Key[] = [...curves];
  if (dimension !== null) keys.push({ shape: 'line', ...chosen, text: `m = ${dimension}` });
  const x = dimensionAxis(Math.max(curves[0].values.length, dimension ?? 1));
  const { axes, plot } = chart(look, { title, keys, x, y, height: HEIGHT });
  return plot([
    reference !== undefined && level(axes, reference, { colour: look.theme.muted, width: 1, dash: '2 3' }),
    dimension !== null && upright(axes, dimension, chosen),
    curves.map(({ values, colour, shape }) => {
      const points = values.flatMap((value, i): Point[] => (value === null ? [] : [[i + 1, value]]));
      return [
        line(axes, points, { colour }),
        points.map((point) => dot(axes, point, colour, shape === 'dot')),
      ];
    }),
  ]);
}
