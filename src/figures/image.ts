import { encode } from 'fast-png';
import { type Figure, placed } from './figure.ts';
import type { Box } from './frame.ts';
import { type Markup, markup } from './markup.ts';
import type { Raster } from './raster.ts';

/** A figure around a raster, which belongs in `opening`. */
export interface Framed extends Figure {
  opening: Box;
}

/** How a raster gets into a figure. The app leaves it out and puts a canvas behind, which is far quicker. */
export type Inlay = (opening: Box) => Markup | null;

export const LEFT_OPEN: Inlay = () => null;

export function embedded({ size, pixels }: Raster): Inlay {
  const png = encode({ width: size, height: size, data: pixels });
  const base64 = btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''));
  return (opening) =>
    markup`<image ${placed(opening)} preserveAspectRatio="none" xlink:href="data:image/png;base64,${base64}"/>`;
}
