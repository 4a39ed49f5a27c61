import type { DelayResult, Profile } from '../../embedding/delay/types.ts';
import { extent } from '../../numerics/extent.ts';
import { figure, type Plot, panel, symbol } from '../figure.ts';
import { AXIS_DEPTH, type AxisSpec, type Frame, frame, type Look, padded } from '../frame.ts';
import { type Key, legend } from '../legend.ts';
import { band, dot, line, note, outline, upright } from '../marks.ts';
import { type Content, markup } from '../markup.ts';
import { fixed } from '../numerals.ts';

const PANEL_HEIGHT = 118;
const GAP = 10;
/** A profile that spans more than this ratio would show its minimum as a flat line on a linear axis. */
const LOG_RATIO = 4;
/** Shallower minima are labelled only where they stand this many pixels from every other label. */
const LABEL_SPACING = 64;
/** A jagged profile has hundreds of dips; the deepest few are the ones to know. */
const MOST_MINIMA = 12;
const FEWEST_DELAYS = 40;

export function longestDelay({ curvature, ami }: DelayResult): number {
  return Math.max(1, curvature.values.length, ami.values.length);
}

/** The search goes far beyond the minima. A plot stops once both have come and gone, or they would be cramped. */
export function plottedDelays(delay: DelayResult): number {
  const { tau, curvature, ami } = delay;
  const wanted = Math.max(FEWEST_DELAYS, 5 * (tau ?? Infinity), 2 * (curvature.tau ?? 0), 2 * (ami.tau ?? 0));
  return Math.min(longestDelay(delay), wanted);
}

/** Mean curvature above mutual information, against τ. `cursor` marks the delay that other figures show. */
export function profilesPlot(look: Look, delay: DelayResult, cursor: number | null = null): Plot {
  const { theme } = look;
  const cursorStroke = { colour: theme.ink, width: 1, dash: '4 3' };
  const keys: Key[] = [
    { shape: 'dot', colour: theme.muted, text: 'first clear minimum, depth Δ' },
    { shape: 'band', colour: theme.muted, text: 'its basin' },
    { shape: 'ring', colour: theme.muted, text: 'shallower minima' },
  ];
  if (cursor !== null) keys.push({ shape: 'line', ...cursorStroke, text: `τ = ${cursor}` });
  const { content, height: top } = legend(look, keys);
  const last = plottedDelays(delay);
  const [curvature, ami] = [delay.curvature, delay.ami].map((profile) => upTo(last, profile));
  const x: AxisSpec = {
    label: markup`delay ${symbol('τ')} (samples)`,
    domain: [0, Math.max(last, cursor ?? 0)],
    kind: 'whole',
  };
  const specs = [
    { x, y: curvatureAxis(curvature, delay.preprocessing.smoothing !== null), top, height: PANEL_HEIGHT },
    { x, y: linearAxis('AMI (nats)', ami), top: top + PANEL_HEIGHT + GAP, height: PANEL_HEIGHT },
  ];
  const left = Math.max(...specs.map((spec) => frame(look, spec).box.left));
  const [upper, lower] = specs.map((spec) => frame(look, { ...spec, left }));
  const marked = (axes: Frame): Content => cursor !== null && upright(axes, cursor, cursorStroke);
  const panels = [
    panel(upper, [marked(upper), profileMarks(upper, curvature, theme.curvature)], { xLabels: false }),
    panel(lower, [marked(lower), profileMarks(lower, ami, theme.ami)]),
  ];
  const title = 'Mean curvature and average mutual information against the delay';
  return {
    ...figure(look, lower.box.top + PANEL_HEIGHT + AXIS_DEPTH, title, [content, panels]),
    frame: lower,
  };
}

function upTo(last: number, profile: Profile): Profile {
  return {
    ...profile,
    values: profile.values.slice(0, last),
    minima: profile.minima.filter(({ tau }) => tau <= last),
  };
}

function linearAxis(label: string, { values }: Profile): AxisSpec {
  return { label, domain: [0, padded([0, Math.max(0, extent(values).max)], 0.12)[1]] };
}

function curvatureAxis(profile: Profile, isSmoothed: boolean): AxisSpec {
  const label = isSmoothed ? 'curvature, smoothed' : 'mean curvature';
  const { min, max } = extent(profile.values);
  if (!(min > 0 && max > LOG_RATIO * min && Number.isFinite(min))) return linearAxis(label, profile);
  const span = Math.log(max / min);
  // More room below than above, for the minimum's label.
  const [low, high] = [Math.log(min) - 0.32 * span, Math.log(max) + 0.08 * span];
  return { label, domain: [Math.exp(low), Math.exp(high)], kind: 'log' };
}

function profileMarks(axes: Frame, { values, tau, range, depth, minima }: Profile, colour: string): Content {
  const at = (delay: number): [number, number] => [delay, values[delay - 1]];
  const others = minima
    .filter((minimum) => minimum.tau !== tau)
    .sort((a, b) => b.depth - a.depth)
    .slice(0, MOST_MINIMA);
  const labelled = tau === null ? [] : [tau];
  const depths = others.map((minimum) => {
    const distances = labelled.map((other) => Math.abs(axes.x.scale(other) - axes.x.scale(minimum.tau)));
    if (distances.some((distance, i) => distance < LABEL_SPACING * (labelled[i] === tau ? 1.4 : 1)))
      return null;
    labelled.push(minimum.tau);
    return note(axes, at(minimum.tau), `Δ ${fixed(minimum.depth, 2)}`, clearance(axes, at(minimum.tau)[1]));
  });
  return [
    range && band(axes, 'x', [range[0] - 0.5, range[1] + 0.5], colour),
    line(axes, outline(values, 2 * axes.box.width), { colour }),
    others.map((minimum) => dot(axes, at(minimum.tau), colour, false)),
    markup`<g fill="${axes.theme.muted}" font-size="11">${depths}</g>`,
    tau !== null && [
      dot(axes, at(tau), colour),
      note(axes, at(tau), `τ = ${tau}, Δ = ${fixed(depth ?? 0, 2)}`, clearance(axes, at(tau)[1], 34)),
    ],
  ];
}

/** Below a minimum there is no curve, so its label goes there if it fits. */
function clearance({ y, box }: Frame, value: number, above = 16): number {
  return box.top + box.height - y.scale(value) > 24 ? -17 : above;
}
