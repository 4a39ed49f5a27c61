import { type Box, FONT_SIZE, type Frame, type Look, textWidth } from './frame.ts';
import { type Content, type Markup, markup } from './markup.ts';

/** An SVG with every colour and font written out, so that it looks the same in a page and in an editor. */
export interface Figure {
  svg: Markup;
  width: number;
  height: number;
}

/** A figure that can turn a position back into a value. */
export interface Plot extends Figure {
  frame: Frame;
}

const FONTS = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const TICK_LENGTH = 4;
/** Titles are set larger than the type that `textWidth` estimates. */
const TITLE_GROWTH = (FONT_SIZE + 1) / FONT_SIZE;

export function figure({ width, theme }: Look, height: number, title: string, content: Content): Figure {
  const svg = markup`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
    width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}"
    font-family="${FONTS}" font-size="${FONT_SIZE}" fill="${theme.ink}">${content}</svg>`;
  return { svg, width, height };
}

/** A frame's grid, its marks cut off at the edges, and its axes. A stacked panel leaves x to the one below. */
export function panel(frame: Frame, marks: Content, { grid = true, xLabels = true } = {}): Markup {
  const { box, theme } = frame;
  return markup`${grid && gridLines(frame)}
    <svg ${placed(box)} viewBox="${box.left} ${box.top} ${box.width} ${box.height}">${marks}</svg>
    <rect ${placed(box)} fill="none" stroke="${theme.muted}" stroke-width="0.75"/>
    ${xLabels && bottomAxis(frame)}${leftAxis(frame)}`;
}

export function placed({ left, top, width, height }: Box): Markup {
  return markup`x="${left}" y="${top}" width="${width}" height="${height}"`;
}

/** A variable's name, in italics. */
export function symbol(name: string): Markup {
  return markup`<tspan font-style="italic">${name}</tspan>`;
}

/** At these values of x and of y, or else at the ticks. */
export function gridLines(
  { box, x, y, theme }: Frame,
  at = [x, y].map(({ ticks }) => ticks.map(({ value }) => value)),
): Markup {
  const upright = at[0].map((value) => markup`M${x.scale(value)} ${box.top}v${box.height}`);
  const level = at[1].map((value) => markup`M${box.left} ${y.scale(value)}h${box.width}`);
  return markup`<path d="${upright}${level}" fill="none" stroke="${theme.grid}"/>`;
}

function bottomAxis({ box, x, theme }: Frame): Markup {
  const base = box.top + box.height;
  const ticks = x.ticks.map(({ value }) => markup`M${x.scale(value)} ${base}v${TICK_LENGTH}`);
  const labels = x.ticks.map(({ value, text }) => {
    // The last label moves in, where the figure's edge would cut it.
    const at = Math.min(x.scale(value), box.left + box.width + FONT_SIZE - 2 - textWidth(text) / 2);
    return markup`<text x="${at}" y="${base + 17}">${text}</text>`;
  });
  return markup`<path d="${ticks}" stroke="${theme.muted}" stroke-width="0.75"/>
    <g text-anchor="middle"><g fill="${theme.muted}">${labels}</g>
    <text x="${box.left + box.width / 2}" y="${base + 36}" font-size="${FONT_SIZE + 1}">${x.label}</text></g>`;
}

function leftAxis({ box, y, theme }: Frame): Markup {
  const ticks = y.ticks.map(({ value }) => markup`M${box.left} ${y.scale(value)}h${-TICK_LENGTH}`);
  const labels = y.ticks.map(
    ({ value, text }) => markup`<text x="${box.left - 7}" y="${y.scale(value) + 4}">${text}</text>`,
  );
  return markup`<path d="${ticks}" stroke="${theme.muted}" stroke-width="0.75"/>
    <g text-anchor="end" fill="${theme.muted}">${labels}</g>
    ${upTitle(y.label, box)}`;
}

/** A plain title that is longer than its axis takes two lines, so that it keeps clear of the next panel's. */
function upTitle(label: Content, { top, height }: Box): Markup {
  const isLong = typeof label === 'string' && textWidth(label) * TITLE_GROWTH > height;
  const gap = isLong ? label.lastIndexOf(' ', Math.max(label.length / 2, label.indexOf(' '))) : -1;
  const lines = isLong && gap > 0 ? [label.slice(0, gap + 1), label.slice(gap + 1)] : [label];
  const [first, size] = lines.length > 1 ? [10, FONT_SIZE] : [14, FONT_SIZE + 1];
  return markup`${lines.map(
    (line, row) => markup`<text transform="translate(${first + size * row} ${top + height / 2}) rotate(-90)"
      text-anchor="middle" font-size="${size}">${line}</text>`,
  )}`;
}
