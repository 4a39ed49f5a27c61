import { scaleLinear } from 'd3-scale';
import { short } from '../../description.ts';
import { CLASS_NAMES, likeliestFirst, placeOf, probabilityInWords } from '../../diagnosis/classes.ts';
import coefficients from '../../diagnosis/coefficients.json' with { type: 'json' };
import { STATISTICS } from '../../diagnosis/statistics.ts';
import { DYNAMICS, type Probabilities, type Verdict } from '../../diagnosis/types.ts';
import { type Figure, figure, placed } from '../../figures/figure.ts';
import { type Look, padded } from '../../figures/frame.ts';
import { stroked } from '../../figures/marks.ts';
import { type Content, markup } from '../../figures/markup.ts';
import type { FigureSpec } from '../../figures/spec.ts';
import type { Theme } from '../../figures/theme.ts';
import { extent } from '../../numerics/extent.ts';
import type { Conclusion } from './conclude.ts';

/** In pixels. */
const ROW = 20;
const [NAMES_WIDTH, LEAST_WIDTH, GAP, HEADING] = [96, 170, 16, 22];
const PANEL_HEIGHT = HEADING + ROW * DYNAMICS.length + 22;
const BAR = 10;

type Panel = (width: number) => Content;

export const FIGURES: FigureSpec<Conclusion>[] = [
  {
    name: 'diagnosis',
    title: 'What weighed most',
    caption:
      'The probability of each class, and the statistics that counted most for the likeliest. The upright line is this series. ' +
      'A bar spans the middle 80% of the fitted series of a class, with a notch at their median.',
    wide: true,
    draw: groundsFigure,
  },
];

/** Panels of a row for each class, as many side by side as fit. Parts that disagree each get their own. */
function groundsFigure(look: Look, section: Conclusion): Figure | null {
  const shown = section.probabilities
    ? [{ ...section, title: null }]
    : (section.parts ?? []).map((part) => ({ ...part, title: placeOf(part) }));
  const room = look.width - NAMES_WIDTH;
  const across = room >= 4 * (LEAST_WIDTH + GAP) ? 4 : room >= 2 * (LEAST_WIDTH + GAP) ? 2 : 1;
  const content: Content[] = [];
  let top = 0;
  for (const verdict of shown) {
    const panels = panelsOf(verdict, look.theme);
    if (verdict.title && panels.length > 0) {
      content.push(markup`<text y="${top + 14}" font-weight="bold">${verdict.title}</text>`);
      top += HEADING;
    }
    for (let first = 0; first < panels.length; first += across, top += PANEL_HEIGHT) {
      const names = DYNAMICS.map(
        (name, row) => markup`<text y="${middleOf(row) + 4}">${CLASS_NAMES[name]}</text>`,
      );
      const row = panels
        .slice(first, first + across)
        .map(
          (panel, i) =>
            markup`<g transform="translate(${NAMES_WIDTH + (i * room) / across + GAP / 2} 0)">${panel(room / across - GAP)}</g>`,
        );
      content.push(markup`<g transform="translate(0 ${top})">${names}${row}</g>`);
    }
  }
  return top > 0
    ? figure(look, top, 'The probabilities of the classes, and the statistics that weighed most', content)
    : null;
}

function panelsOf({ probabilities, grounds, statistics }: Verdict, theme: Theme): Panel[] {
  if (!probabilities) return [];
  const [top] = likeliestFirst(probabilities);
  const colours = DYNAMICS.map((name) => (name === top ? theme.curvature : theme.muted));
  const placements = grounds.flatMap(
    ({ statistic }) => placement(statistic, statistics?.[statistic], colours, theme) ?? [],
  );
  return [bars(probabilities, colours, theme), ...placements];
}

function bars(probabilities: Probabilities, colours: string[], theme: Theme): Panel {
  const wordsWidth = 64;
  return (width) => [
    heading('probability', width, theme),
    DYNAMICS.map((name, row) => {
      const length = probabilities[name] * (width - wordsWidth);
      return markup`${bar(row, 0, length, colours[row])}<text x="${length + 5}" y="${middleOf(row) + 4}">${probabilityInWords(probabilities[name])}</text>`;
    }),
  ];
}

/** Null for a statistic of another release's model. */
function placement(
  name: string,
  value: number | null | undefined,
  colours: string[],
  theme: Theme,
): Panel | null {
  const fitted = coefficients.statistics.find((statistic) => statistic.name === name);
  if (!fitted || typeof value !== 'number') return null;
  const { label, scale } = STATISTICS[name];
  const { min, max } = extent([
    scale(value),
    ...fitted.quantiles.flatMap((quantiles) => quantiles.slice(1, -1)),
  ]);
  return (width) => {
    const x = scaleLinear(padded([min, max], 0.1), [0, width]);
    const ranges = fitted.quantiles.map(([, low, median, high], row) => [
      bar(row, x(low) - 1, x(high) + 1, colours[row]),
      markup`<path d="M${x(median)} ${middleOf(row) - BAR / 2}v${BAR}" ${stroked({ colour: theme.paper })}/>`,
    ]);
    const [at, height] = [x(scale(value)), ROW * DYNAMICS.length];
    return markup`${heading(label, width, theme)}${ranges}<path d="M${at} ${HEADING}v${height + 3}" ${stroked({ colour: theme.ami, width: 2 })}/>
      <text x="${at}" y="${HEADING + height + 16}" text-anchor="middle">${short(value, 2).replace('-', '−')}</text>`;
  };
}

function heading(text: string, width: number, theme: Theme): Content {
  return markup`<text y="14">${text}</text><path d="M0 ${HEADING - 2}h${width}" ${stroked({ colour: theme.grid, width: 1 })}/>`;
}

function bar(row: number, from: number, to: number, colour: string): Content {
  return markup`<rect ${placed({ left: from, top: middleOf(row) - BAR / 2, width: to - from, height: BAR })} fill="${colour}" fill-opacity="0.75"/>`;
}

function middleOf(row: number): number {
  return HEADING + ROW * (row + 0.5);
}
