import { extent } from '../../numerics/extent.ts';
import { figure, type Plot, panel } from '../figure.ts';
import { AXIS_DEPTH, type Frame, frame, type Look, padded } from '../frame.ts';
import { band, line, outline, type Point, upright } from '../marks.ts';
import { markup } from '../markup.ts';
import { shortened } from './labels.ts';

/** As much of a series as a plot can show. */
export interface SeriesOutline {
  name: string;
  length: number;
  /** The samples of the recording that come before it. The points count from the recording's start. */
  skipped: number;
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

export function seriesOutline(name: string, series: Float64Array, skipped = 0): SeriesOutline {
  const [whole, opening] = [series, series.subarray(0, openingLength(series))].map((values) =>
    outline(values, RUNS).map(([sample, value]): Point => [skipped + sample, value]),
  );
  return { name, length: series.length, skipped, whole, opening };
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

export interface SeriesMarks {
  /** Where the regime changes, counted from the first sample drawn. */
  changes?: number[];
  /** Puts the close-up under the whole at any width. */
  stacked?: boolean;
}

/** The plot's frame is that of the whole series. */
export function seriesPlot(
  look: Look,
  { name, length, skipped, whole, opening }: SeriesOutline,
  { changes = [], stacked = false }: SeriesMarks = {},
): Plot {
  const { width, theme } = look;
  const openingEnd = opening[opening.length - 1][0];
  const strip = (points: Point[], last: number, stripWidth: number): Frame => {
    const { min, max } = extent(points.map(([, value]) => value));
    const x = { label: 'sample', domain: padded([skipped, last], 0), kind: 'whole' as const };
    const y = { label: shortened(name), domain: padded(min <= max ? [min, max] : [0, 0], 0.06) };
    return frame({ width: stripWidth, theme }, { x, y, top: TOP, height: HEIGHT });
  };
  const depth = TOP + HEIGHT + AXIS_DEPTH;
  const [left, top] = width >= SIDE_BY_SIDE && !stacked ? [Math.round(0.58 * width), 0] : [0, depth];
  const all = strip(whole, skipped + length, left ? left - 12 : width);
  const closeUp = strip(opening, openingEnd, width - left);
  const marks = [
    band(all, 'x', [skipped, openingEnd], theme.curvature),
    line(all, whole, { colour: theme.signal, width: length > all.box.width ? 0.7 : 1.2 }),
    changes.map((at) => upright(all, skipped + at, { colour: theme.ami, width: 2, dash: '5 3' })),
  ];
  const content = markup`${panel(all, marks)}<g transform="translate(${left} ${top})">
    ${panel(closeUp, line(closeUp, opening, { colour: theme.curvature, width: 1.2 }))}</g>`;
  return { ...figure(look, top + depth, `The series ${name}, whole and close up`, content), frame: all };
}
