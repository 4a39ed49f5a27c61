import { type Figure, figure, symbol } from '../figure.ts';
import type { Look } from '../frame.ts';
import { stroked } from '../marks.ts';
import { markup } from '../markup.ts';

const RADIUS = 80;
const HEIGHT = 220;
/** Where the three points lie on the circle, in radians anticlockwise from the right. */
const POINTS = [
  { angle: 2.75, index: 'j−1' },
  { angle: 1.75, index: 'j' },
  { angle: 0.55, index: 'j+1' },
];

/** Three successive points of a trajectory, and the circle through them. */
export function mengerDiagram(look: Look): Figure {
  const { theme } = look;
  const polar = (angle: number, radius: number) =>
    markup`${radius * Math.cos(angle)} ${-radius * Math.sin(angle)}`;
  const [before, at, after] = POINTS.map(({ angle }) => polar(angle, RADIUS));
  const points = POINTS.map(
    ({
      angle,
      index,
    }) => markup`<circle transform="translate(${polar(angle, RADIUS)})" r="4" fill="${theme.curvature}"/>
      <text transform="translate(${polar(angle, RADIUS + 12 + 22 * Math.abs(Math.cos(angle)))})"
        >${symbol('p')}(${symbol(index)})</text>`,
  );
  const content = markup`<g transform="translate(${look.width / 2} ${HEIGHT - RADIUS - 20})" text-anchor="middle" font-size="14">
    <circle r="${RADIUS}" ${stroked({ colour: theme.muted, width: 1, dash: '4 3' })}/>
    <path d="M${before}L${at}L${after}" ${stroked({ colour: theme.curvature, width: 2 })}/>
    <path d="M0 0L${polar(-0.7, RADIUS)}" ${stroked({ colour: theme.ink, width: 1 })}/><circle r="2"/>
    <text transform="translate(${polar(-0.45, RADIUS / 2)})">${symbol('r')}</text>${points}</g>`;
  return figure(look, HEIGHT, 'Three successive points and the circle through them', content);
}
