/** HTML or SVG that is safe to insert. Only the `markup` tag makes it, so a user's text is never taken for it. */
class Markup {
  constructor(readonly text: string) {}
}

export type { Markup };
export type Content = Markup | string | number | null | undefined | false | readonly Content[];

const ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": '#39' };
/** XML has no way to write these, and an SVG file that holds one does not open. */
const FORBIDDEN = /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** A template whose strings are escaped, whose numbers are coordinates, and whose lists are joined. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((text, part, i) => text + serialise(values[i - 1]) + part));
}

/** For the project's own style sheets, which escaping would break. */
export function styleSheet(css: string): Markup {
  return new Markup(`<style>${css}</style>`);
}

/** A hundredth of a pixel is finer than any screen or printer shows. */
export function coordinate(value: number): string {
  return String(Math.round(value * 100) / 100);
}

function serialise(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'number') return coordinate(content);
  if (typeof content !== 'string') return content ? content.map(serialise).join('') : '';
  return content.replace(/[&<>"']/g, (character) => `&${ENTITIES[character]};`).replace(FORBIDDEN, '\ufffd');
}
