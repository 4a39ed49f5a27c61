// Every spelling of a number. The plain ones also have a fast path, in kernel/.

export type Mark = '.' | ',';

export interface NumberStyle {
  mark: Mark;
  /** Whether the other mark groups thousands. Spaces and apostrophes always may. */
  grouped: boolean;
}

const MINUS_SIGNS = /[\u2010-\u2013\u2212\ufe63\uff0d]/g;
const SPACED_THOUSANDS = /^[-+]?[1-9]\d{0,2}(?:[ '’\u00a0\u2009\u202f]\d{3})+(?!\d)/;
const THOUSANDS = {
  '.': /^[-+]?[1-9]\d{0,2}(?:(?:,\d\d)*,\d{3})+(?=\.|$)/,
  ',': /^[-+]?[1-9]\d{0,2}(?:\.\d{3})+(?=,|$)/,
};
const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[edq][-+]?\d+)?$/i;
/** Fortran leaves the E out of a three-digit exponent. */
const BARE_EXPONENT = /^([-+]?\d?\.\d+)([-+]\d{3})$/;

const SPREADSHEET_ERROR = /^#(?:N\/A|NA|NV|(?:VALUE|WERT|DIV\/0|NUM|ZAHL|REF|NULL|SPILL|CALC)!|NAME\?)(?!\w)/;
const MISSING =
  /^(?:[-+]?(?:nan(?:\(\w*\))?|inf|infinity|∞|1\.#\w+)|n\/a|n\.a\.|<na>|nat|null|none|nil|missing|\?|\.|\*+)$/i;

/** NaN if the text is not a number in this style. */
export function parseNumber(text: string, { mark, grouped }: NumberStyle): number {
  const ungroup = (digits: string): string => digits.replace(/[^-+\d]/g, '');
  let plain = text.replace(MINUS_SIGNS, '-').replace(SPACED_THOUSANDS, ungroup);
  if (grouped) plain = plain.replace(THOUSANDS[mark], ungroup);
  if (mark === ',') {
    // "1," is more likely a cell with its delimiter than a number.
    if (/\.|,(?!\d)/.test(plain)) return Number.NaN;
    plain = plain.replace(',', '.');
  }
  plain = plain.replace(BARE_EXPONENT, '$1e$2');
  return PLAIN.test(plain) ? Number(plain.replace(/[dq]/i, 'e')) : Number.NaN;
}

export function fitsMark(text: string, mark: Mark): boolean {
  return !Number.isNaN(parseNumber(text, { mark, grouped: true }));
}

/** In any style. */
export function isNumber(text: string): boolean {
  return PLAIN.test(text) || (/\d/.test(text) && (fitsMark(text, '.') || fitsMark(text, ',')));
}

/** What programs write for a value that is absent or not finite. "Na" is sodium, so case matters there. */
export function isMissingMarker(text: string): boolean {
  return text === 'NA' || text === 'na' || MISSING.test(text) || startsWithSpreadsheetError(text);
}

export function startsWithSpreadsheetError(text: string): boolean {
  return SPREADSHEET_ERROR.test(text);
}
