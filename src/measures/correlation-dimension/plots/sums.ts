import { chart } from '../../../figures/chart.ts';
import { type Plot, symbol } from '../../../figures/figure.ts';
import { type AxisSpec, type Frame, type Interval, type Look, padded } from '../../../figures/frame.ts';
import type { Key } from '../../../figures/legend.ts';
import {
  band,
  level,
  line,
  type Point,
  remark,
  type Stroke,
  stroked,
  upright,
} from '../../../figures/marks.ts';
import { type Content, markup } from '../../../figures/markup.ts';
import { fixed } from '../../../figures/numerals.ts';
import { LN_EPS } from '../../../figures/plots/labels.ts';
import { rampColour, type Theme } from '../../../figures/theme.ts';
import type { CorrelationSums, SumCurve } from '../../../neighbours/pairs/types.ts';
import { mean } from '../../../numerics/moments.ts';
import { noiseLoss } from '../noise-model.ts';
import type { DimensionResult } from '../types.ts';

/** Sums with their fit, or without one while they are being counted. */
export interface SumsView
  extends Partial<
    Pick<DimensionResult, 'd2' | 'region' | 'noiseFloor' | 'fittedDimensions' | 'noiseCorrection' | 'norm'>
  > {
  sums: Omit<CorrelationSums, 'curves'> & { curves: (SumCurve & { slope?: number | null })[] };
}

const HEIGHT = 290;
const MOST_KEYS = 7;
/** In a narrower figure the key would take a row of its own, and the caption serves. */
const ROOM_FOR_REGION_KEY = 430;
/** Local slopes span this much of ln ε to either side; neighbouring scales alone are mostly jitter. */
const SLOPE_REACH = 0.2;
/** Below these, a local slope shows only the scatter of a few pairs. */
const LEAST_PAIRS = 30;
const LARGEST_ERROR = 0.25;

export function sumsPlot(look: Look, view: SumsView): Plot {
  const { eps, curves } = view.sums;
  const points = curves.map(({ c }) => c.map((share, i): Point => [Math.log(eps[i]), Math.log(share)]));
  const floor = Math.min(-1, ...points.map((curve) => curve.find(([, y]) => Number.isFinite(y))?.[1] ?? 0));
  const y = { label: markup`ln ${symbol('C')}(${symbol('ε')})`, domain: padded([floor, 0], 0.03) };
  return againstScale(look, view, { y, points, title: 'Correlation sums' }, (axes) =>
    fitMarks(axes, view, points),
  );
}

export function slopesPlot(look: Look, view: SumsView): Plot {
  const points = localSlopes(view.sums);
  const { d2 = null } = view;
  const y: AxisSpec = { label: 'local slope', domain: [0, slopeCeiling(points)] };
  const isEmpty = !points.some((curve) => curve.some(([, slope]) => Number.isFinite(slope)));
  return againstScale(look, view, { y, points, title: 'Local slopes of the correlation sums' }, (axes) => [
    d2 !== null && [level(axes, d2, fitStroke(look.theme)), tag(axes, 'bottom', `d₂ = ${fixed(d2, 2)}`)],
    correctedSlopes(axes, view),
    isEmpty && remark(axes, 'Too few pairs'),
  ]);
}

/** The highest fitted curve as the fit saw it, from the noise floor up. */
function correctedSlopes(
  axes: Frame,
  { sums, noiseCorrection, noiseFloor, fittedDimensions, norm }: SumsView,
): Content {
  if (!noiseCorrection || !fittedDimensions || !norm) return null;
  const curve = sums.curves[fittedDimensions[1] - 1];
  const c = curve.c.map(
    (share, i) => share * Math.exp(noiseLoss(noiseCorrection, norm, curve.m, sums.eps[i])),
  );
  const [points] = localSlopes({ ...sums, curves: [{ ...curve, c }] });
  const stroke = { colour: axes.theme.ink, width: 2, dash: '2 2' };
  const shown = points.filter(([x]) => x >= (noiseFloor ?? -Infinity));
  return [line(axes, shown, stroke), tag(axes, 'top', `m = ${curve.m}, less the noise`, stroke)];
}

function fitStroke({ ink }: Theme): Stroke {
  return { colour: ink, width: 1, dash: '5 3' };
}

/** Names a line, in a corner on the left, where the curves seldom are. */
function tag(
  { box, theme }: Frame,
  corner: 'top' | 'bottom',
  text: string,
  stroke = fitStroke(theme),
): Content {
  const baseline = box.top + (corner === 'top' ? 18 : box.height - 10);
  return markup`<path d="M${box.left + 9} ${baseline - 4}h21" ${stroked(stroke)}/>
    <text x="${box.left + 36}" y="${baseline}">${text}</text>`;
}

/** d ln C / d ln ε for each m; NaN where too few pairs were seen. */
export function localSlopes({ eps, curves, pairs }: CorrelationSums): Point[][] {
  const lnEps = eps.map(Math.log);
  const reach = Math.max(
    1,
    Math.round((SLOPE_REACH * (eps.length - 1)) / (lnEps[eps.length - 1] - lnEps[0])),
  );
  return curves.map(({ c, relativeError }) =>
    lnEps.map((x, i) => {
      const [low, high] = [Math.max(0, i - reach), Math.min(eps.length - 1, i + reach)];
      const known = c[low] * pairs >= LEAST_PAIRS && relativeError[low] <= LARGEST_ERROR;
      return [x, known ? Math.log(c[high] / c[low]) / (lnEps[high] - lnEps[low]) : Number.NaN];
    }),
  );
}

/** Depends on the sums alone, so that the axis holds still while the region is dragged. */
function slopeCeiling(curves: Point[][]): number {
  const slopes = curves[curves.length - 1];
  const sorted = slopes.flatMap(([, slope]) => (slope > 0.1 ? [slope] : [])).sort((a, b) => a - b);
  const typical = sorted[Math.floor(0.6 * sorted.length)] ?? 1;
  return Math.min(curves.length + 1, Math.ceil(1.6 * typical + 0.5));
}

interface Curves {
  title: string;
  y: AxisSpec;
  points: Point[][];
}

function againstScale(
  look: Look,
  view: SumsView,
  { title, y, points }: Curves,
  over: (axes: Frame) => Content,
): Plot {
  const { theme } = look;
  const { region, noiseFloor = null } = view;
  const colours = points.map((_, i) => rampColour(theme, points.length > 1 ? i / (points.length - 1) : 1));
  const keys = [...curveKeys(colours), ...regionKeys(look, view)];
  const x = { label: LN_EPS, domain: scaleDomain(view.sums) };
  const { axes, plot } = chart(look, { title, keys, x, y, height: HEIGHT });
  return plot([
    region && band(axes, 'x', region, theme.region),
    region?.map((end) => upright(axes, end, { colour: theme.region, width: 1 })),
    noiseFloor !== null && upright(axes, noiseFloor, { colour: theme.muted, width: 1, dash: '2 3' }),
    points.map((curve, i) => line(axes, curve, { colour: colours[i], width: 1.5 })),
    noiseFloor !== null &&
      markup`<text transform="translate(${axes.x.scale(noiseFloor) - 5} ${axes.box.top + HEIGHT - 28}) rotate(-90)"
        fill="${theme.muted}" stroke="${theme.paper}" stroke-width="3" paint-order="stroke">noise floor</text>`,
    over(axes),
  ]);
}

function curveKeys(colours: string[]): Key[] {
  const stride = Math.ceil(colours.length / MOST_KEYS);
  return colours
    .map((colour, i): Key => ({ shape: 'line', colour, text: i === 0 ? 'm = 1' : `${i + 1}` }))
    .filter((_, i) => i === 0 || (colours.length - 1 - i) % stride === 0);
}

function regionKeys({ width, theme }: Look, { region }: SumsView): Key[] {
  return region && width >= ROOM_FOR_REGION_KEY
    ? [{ shape: 'band', colour: theme.region, text: 'region' }]
    : [];
}

/** From where the second curve first rises: m = 1 reaches far below what matters, and rounded data is flat there. */
function scaleDomain({ eps, curves }: CorrelationSums): Interval {
  const { c } = curves[Math.min(1, curves.length - 1)];
  const first = Math.max(0, c.findIndex((share) => share > c[0]) - 1);
  return padded([Math.log(eps[first]), Math.log(eps[eps.length - 1])], 0.02);
}

/** The straight line through the highest fitted curve, drawn a little beyond the region to show where it leaves. */
function fitMarks(axes: Frame, view: SumsView, points: Point[][]): Content {
  const { region, sums, fittedDimensions } = view;
  const m = fittedDimensions?.[1] ?? points.length;
  const slope = sums.curves[m - 1].slope ?? null;
  if (!region || slope === null) return null;
  const inside = points[m - 1].filter(([x, y]) => x >= region[0] && x <= region[1] && Number.isFinite(y));
  if (inside.length === 0) return null;
  const intercept = mean(inside.map(([x, y]) => y - slope * x));
  const ends = padded(region, 0.3).map((x): Point => [x, intercept + slope * x]);
  return [line(axes, ends, fitStroke(axes.theme)), tag(axes, 'top', `slope ${fixed(slope, 2)} at m = ${m}`)];
}
