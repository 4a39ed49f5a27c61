import { extent } from '../../extent.ts';
import { figure, type Plot, panel } from '../figure.ts';
import { AXIS_DEPTH, frame, type Look, padded } from '../frame.ts';
import { line, outline, type Point } from '../marks.ts';
import { shortened } from './labels.ts';

/** As much of a series as a plot can show. */
export interface SeriesOutline {
  name: string;
  length: number;
  points: Point[];
}

/** More runs than any plot has pixels across. */
const RUNS = 1600;
const HEIGHT = 120;

export function seriesOutline(name: string, series: Float64Array): SeriesOutline {
  return { name, length: series.length, points: outline(series, RUNS) };
}

export function seriesPlot(look: Look, { name, length, points }: SeriesOutline): Plot {
  const { min, max } = extent(points.map(([, value]) => value));
  const axes = frame(look, {
    x: { label: 'sample', domain: [0, length], kind: 'whole' },
    y: { label: shortened(name), domain: padded([min, max], 0.06) },
    top: 8,
    height: HEIGHT,
  });
  const curve = line(axes, points, { colour: look.theme.signal, width: points.length > RUNS ? 0.6 : 1.1 });
  return { ...figure(look, 8 + HEIGHT + AXIS_DEPTH, `The series ${name}`, panel(axes, curve)), frame: axes };
}
