// Most of a recurrence plot is blank, so a zoom that no pointer aims heads for a recurrent pair.
import { distanceIn } from '../../measures/recurrence/matrix.ts';
import type { Scene } from './scene.ts';
import { CENTRE, cellAt, type Move, type Spot, type View } from './view.ts';

/** The pairs tried along each side of the view. */
const GRID = 128;
const DIVE = { cells: 48, doublingMilliseconds: 450 };
/** Off the main diagonal, around which the Theiler window leaves a blank band. */
const DIVE_AIM: Spot = [0.6, 0.4];

/** Doubles the magnification about the centre, or about the nearest recurrent pair if the centre is blank. */
export function zoomIn(scene: Scene): Move {
  const spot = recurrenceNear(scene, CENTRE);
  const staysInView = spot.every((share) => Math.abs(share - 0.5) < 0.2);
  return { factor: 2, from: staysInView ? CENTRE : spot, to: CENTRE };
}

/** Zooms smoothly from the scene's view down to single pairs. Returns the function that stops it. */
export function dive(scene: Scene, show: (view: View) => void): () => void {
  const { view } = scene;
  const spot = recurrenceNear(scene, DIVE_AIM);
  const doublings = Math.max(0, Math.log2(view.span / DIVE.cells));
  const isInstant = matchMedia('(prefers-reduced-motion: reduce)').matches;
  const started = performance.now();
  let request = requestAnimationFrame(function step() {
    const done = isInstant
      ? doublings
      : Math.min(doublings, (performance.now() - started) / DIVE.doublingMilliseconds);
    const span = view.span / 2 ** done;
    show({
      left: view.left + spot[0] * (view.span - span),
      bottom: view.bottom + spot[1] * (view.span - span),
      span,
    });
    if (done < doublings) request = requestAnimationFrame(step);
  });
  return () => cancelAnimationFrame(request);
}

/** The place of the recurrent pair nearest to `aim`, among a grid of them; `aim` itself if there is none. */
function recurrenceNear({ matrix, view, eps }: Scene, aim: Spot): Spot {
  const distance = distanceIn(matrix);
  let [nearest, least] = [aim, Infinity];
  for (let at = 0; at < GRID * GRID; at++) {
    const spot: Spot = [((at % GRID) + 0.5) / GRID, (Math.floor(at / GRID) + 0.5) / GRID];
    const offset = Math.hypot(spot[0] - aim[0], spot[1] - aim[1]);
    const [i, j] = cellAt(view, spot);
    if (offset < least && Math.abs(i - j) > matrix.theiler && distance(i, j, eps) <= eps)
      [nearest, least] = [spot, offset];
  }
  return nearest;
}
