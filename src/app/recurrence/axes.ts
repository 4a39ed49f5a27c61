import { figure, gridLines, panel, placed } from '../../figures/figure.ts';
import {
  AXIS_DEPTH,
  type Box,
  type Frame,
  frame,
  type Interval,
  type Look,
  RIGHT_MARGIN,
  textWidth,
} from '../../figures/frame.ts';
import { BAND_OPACITY, outline, stroked } from '../../figures/marks.ts';
import { coordinate, type Markup, markup } from '../../figures/markup.ts';
import { fixed } from '../../figures/numerals.ts';
import type { Matrix } from '../../measures/recurrence/matrix.ts';
import { extent } from '../../numerics/extent.ts';
import type { View } from './view.ts';

/** The depth of the traces of the series above the matrix and to its right, and their distance from it. */
const TRACE = { depth: 40, narrowDepth: 22, gap: 6 };
const NARROW = 480;
const TITLE_ROOM = 38;
/** From this many pixels a cell, lines part the cells. */
const RULED_CELL = 7;

/** Where the picture goes. It stays put while the tick labels change. */
export function openingOf(width: number, vectors: number): Box {
  const room = traceDepth(width) + TRACE.gap;
  const left = Math.ceil(TITLE_ROOM + textWidth(fixed(vectors)));
  const side = Math.max(40, width - left - room);
  return { left, top: room, width: side, height: side };
}

/** The frame around the picture, with the stretches of the series that the view compares. */
export function axesAround(look: Look, matrix: Matrix, view: View, labels: [string, string]): Markup {
  const box = openingOf(look.width, matrix.vectors);
  const [x, y] = [view.left, view.bottom].map((edge, axis) => ({
    label: labels[axis],
    // Samples are numbered from 1, at the middle of their cells.
    domain: [edge + 0.5, edge + view.span + 0.5] as Interval,
    kind: 'whole' as const,
  }));
  const axes = frame(
    { ...look, width: box.left + box.width + RIGHT_MARGIN },
    { x, y, top: box.top, left: box.left },
  );
  const depth = traceDepth(look.width);
  const [across, up] = [matrix.across, matrix.down].map(([{ column }]) => matrix.columns[column]);
  const above = { ...box, top: 0, height: depth };
  const beside = { ...box, left: box.left + box.width + TRACE.gap, width: depth };
  const content = [
    panel(axes, [theilerBand(axes, matrix, view), rules(axes, view)], { grid: false }),
    trace(axes, above, across, x.domain, (sample, level) => [axes.x.scale(sample), depth * (1 - level)]),
    trace(axes, beside, up, y.domain, (sample, level) => [beside.left + depth * level, axes.y.scale(sample)]),
  ];
  return figure(look, box.top + box.height + AXIS_DEPTH, 'The axes of the recurrence plot', content).svg;
}

function traceDepth(width: number): number {
  return width < NARROW ? TRACE.narrowDepth : TRACE.depth;
}

/** The cells that are left out. */
function theilerBand({ x, y, theme }: Frame, { theiler }: Matrix, { left, span }: View): Markup | null {
  if (theiler < 1) return null;
  const corner = (i: number, side: number): Markup =>
    markup`${x.scale(i)} ${y.scale(i + side * (theiler + 0.5))}`;
  const [first, last] = [left, left + span + 1];
  return markup`<path d="M${corner(first, 1)}L${corner(last, 1)}L${corner(last, -1)}L${corner(first, -1)}Z"
    fill="${theme.region}" fill-opacity="${BAND_OPACITY}"/>`;
}

function rules(axes: Frame, { left, bottom, span }: View): Markup | null {
  if (axes.box.width / span < RULED_CELL) return null;
  const edges = (first: number): number[] =>
    Array.from({ length: Math.ceil(span) }, (_, i) => Math.ceil(first) + i + 0.5);
  return gridLines(axes, [left, bottom].map(edges));
}

/** `place` takes a sample's number, and its value as a share of the range in view. */
function trace(
  { box, theme }: Frame,
  strip: Box,
  series: Float64Array,
  [from, to]: Interval,
  place: (sample: number, level: number) => [number, number],
): Markup {
  const skipped = Math.max(0, Math.floor(from) - 1);
  const points = outline(series.subarray(skipped, Math.ceil(to)), box.width);
  const { min, max } = extent(points.map(([, value]) => value));
  const path = points.map(([sample, value]) =>
    place(skipped + sample, max > min ? 0.05 + (0.9 * (value - min)) / (max - min) : 0.5)
      .map(coordinate)
      .join(' '),
  );
  const stroke = stroked({ colour: theme.curvature, width: to - from > 4 * box.width ? 0.5 : 1.2 });
  return markup`<svg ${placed(strip)} viewBox="${strip.left} ${strip.top} ${strip.width} ${strip.height}">
    <path d="M${path.join('L')}" ${stroke}/></svg>`;
}
