import { figure, type Plot, panel } from './figure.ts';
import { AXIS_DEPTH, type AxisSpec, type Frame, frame, type Look } from './frame.ts';
import { type Key, legend } from './legend.ts';
import type { Content } from './markup.ts';

export interface ChartSpec {
  title: string;
  keys: Key[];
  x: AxisSpec;
  y: AxisSpec;
  /** Of the plotting area. */
  height: number;
  grid?: boolean;
}

/** One panel under its legend. Marks are placed on `axes`, and `plot` makes the figure of them. */
export function chart(
  look: Look,
  { title, keys, grid, ...spec }: ChartSpec,
): { axes: Frame; plot(marks: Content): Plot } {
  const { content, height: top } = legend(look, keys);
  const axes = frame(look, { ...spec, top });
  const plot = (marks: Content): Plot => ({
    ...figure(look, top + spec.height + AXIS_DEPTH, title, [content, panel(axes, marks, { grid })]),
    frame: axes,
  });
  return { axes, plot };
}
