import { fixed, significant } from '../../figures/numerals.ts';
import { distanceIn } from '../../measures/recurrence/matrix.ts';
import type { Painting } from '../canvas/painter.ts';
import type { Scene } from './scene.ts';
import { cellAt, type Spot } from './view.ts';

export function viewInWords({ view, side }: Scene, { painter, parts }: Painting<Scene>): string {
  const pairs = parts * painter.canvas.width ** 2;
  const cells = fixed(view.span);
  const perPixel = (view.span / side) ** 2;
  const scale = perPixel >= 2 ? `, ${significant(Math.round(perPixel), 2)} to a pixel` : '';
  const device = painter.name === 'webgpu' ? 'A WebGPU shader' : 'The processor';
  const effort = pairs > 0 ? ` ${device} tested ${significant(pairs, 2)} for this picture.` : '';
  return `${cells} × ${cells} pairs${scale}.${effort}`;
}

export function pairInWords({ matrix, view, eps }: Scene, spot: Spot | null): string {
  if (!spot) return 'Scroll, pinch or press + and − to zoom. Drag or use the arrows to pan.';
  const [i, j] = cellAt(view, spot);
  const distance = distanceIn(matrix)(i, j, Infinity);
  const verdict =
    Math.abs(i - j) <= matrix.theiler
      ? 'inside the Theiler window'
      : distance <= eps
        ? 'recurrent'
        : 'not recurrent';
  return `Samples ${fixed(i + 1)} and ${fixed(j + 1)}: distance ${significant(distance, 4)}, ${verdict}.`;
}
