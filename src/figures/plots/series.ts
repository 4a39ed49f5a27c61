import { extent } from '../../extent.ts';
import { type Figure, figure, panel } from '../figure.ts';
import { AXIS_DEPTH, frame, type Look, padded } from '../frame.ts';
import { band, line, outline, type Point } from '../marks.ts';
import { type Content, markup } from '../markup.ts';
import { shortened } from './labels.ts';

/** As much of a series as a plot can show. */
export interface SeriesOutline {
  name: string;
  length: number;
  whole: Point[];
  /** The first few cycles. */
  opening: Point[];
}

/** More runs than any plot has pixels across. */
const RUNS = 1200;
/** The opening ends after this many swings from the lowest third of the range to the highest, or back. */
const OPENING_SWINGS = 10;
const SHORTEST_OPENING = 100;
const HEIGHT = 104;
const TOP = 8;
/** From this width the close-up stands beside the whole, and below it underneath. */
const SIDE_BY_SIDE = 700;

export function seriesOutline(name: string, series: Float64Array): SeriesOutline {
  const opening = outline(series.subarray(0, openingLength(series)), RUNS);
  return { name, length: series.length, whole: outline(series, RUNS), opening };
}

function openingLength(series: Float64Array): number {
  const { min, max } = extent(series);
  const third = (max - min) / 3;
  let [end, swings, side] = [0, 0, 0];
  for (; end < series.length / 4 && swings < OPENING_SWINGS; end++) {
    const now = series[end] > max - third ? 1 : series[end] < min + third ? -1 : side;
    if (now !== side) swings++;
    side = now;
  }
  return Math.max(SHORTEST_OPENING, end);
}

export function seriesPlot(look: Look, { name, length, whole, opening }: SeriesOutline): Figure {
  const { width, theme } = look;
  const { min, max } = extent(whole.map(([, value]) => value));
  const y = { label: shortened(name), domain: padded([min, max], 0.06) };
  const openingEnd = opening[opening.length - 1][0];
  const strip = (points: Point[], last: number, stripWidth: number): Content => {
    const x = { label: 'sample', domain: padded([0, last], 0), kind: 'whole' as const };
    const axes = frame({ width: stripWidth, theme }, { x, y, top: TOP, height: HEIGHT });
    const isDense = points === whole && length > stripWidth;
    return panel(axes, [
      points === whole && band(axes, 'x', [0, openingEnd], theme.curvature),
      line(axes, points, {
        colour: points === whole ? theme.signal : theme.curvature,
        width: isDense ? 0.5 : 1.2,
      }),
    ]);
  };
  const depth = TOP + HEIGHT + AXIS_DEPTH;
  const [left, top] = width >= SIDE_BY_SIDE ? [Math.round(0.58 * width), 0] : [0, depth];
  const content = markup`${strip(whole, length, left ? left - 12 : width)}
    <g transform="translate(${left} ${top})">${strip(opening, openingEnd, width - left)}</g>`;
  return figure(look, top + depth, `The series ${name}, whole and close up`, content);
}
