import type { StampKind } from '../table.ts';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const DATE = /^(\d{4}|\d\d?)([-/.]| (?=[a-z]))(\d\d?|[a-z]{3})\2(\d{4}|\d\d?)(?:$|T|,? +|_)/i;
const YEAR_AND_MONTH = /^(\d{4})-(\d\d)$/;
const CLOCK = /^(\d{1,4}):(\d\d)(?::(\d\d))?(?:[.,:](\d+))? ?([ap]m)? ?(?:Z|UTC|GMT|([-+]\d\d):?(\d\d)?)?$/i;
export const SECONDS_PER_DAY = 86_400;

export function stampKind(text: string): StampKind | null {
  if (Number.isNaN(parseStamp(text, true)) && Number.isNaN(parseStamp(text, false))) return null;
  if (!text.includes(':')) return 'date';
  return DATE.test(text) ? 'moment' : 'clock';
}

/** A date, a time of day or both, in seconds; NaN for other text. `dayFirst` settles 01/02/2024. */
export function parseStamp(text: string, dayFirst: boolean): number {
  const date = DATE.exec(text);
  if (date) {
    const clock = text.slice(date[0].length);
    return dateSeconds(date, dayFirst) + (clock === '' ? 0 : clockSeconds(clock));
  }
  const month = YEAR_AND_MONTH.exec(text);
  return month ? daySeconds(+month[1], +month[2], 1) : clockSeconds(text);
}

/** The order of day and month under which more of these successive stamps are valid, and follow closely. */
export function isDayFirst(stamps: string[]): boolean {
  const [dayFirst, monthFirst] = [true, false].map((order) => {
    const times = stamps.map((text) => parseStamp(text, order)).filter(Number.isFinite);
    const steps = times.slice(1).map((time, i) => Math.abs(time - times[i]));
    return { valid: times.length, longestStep: Math.max(0, ...steps) };
  });
  if (dayFirst.valid !== monthFirst.valid) return dayFirst.valid > monthFirst.valid;
  return dayFirst.longestStep <= monthFirst.longestStep;
}

function dateSeconds([, first, , middle, last]: string[], dayFirst: boolean): number {
  const byName = middle.length === 3;
  const month = byName ? MONTHS.indexOf(middle.toLowerCase()) + 1 : +middle;
  if (first.length === 4) return daySeconds(+first, month, +last);
  if (last.length === 1) return Number.NaN;
  const year = last.length === 4 ? +last : +last + (+last < 70 ? 2000 : 1900);
  return dayFirst || byName ? daySeconds(year, month, +first) : daySeconds(year, +first, month);
}

export function daySeconds(year: number, month: number, day: number): number {
  const valid = month >= 1 && month <= 12 && day >= 1 && day <= 31;
  return valid ? Date.UTC(year, month - 1, day) / 1000 : Number.NaN;
}

function clockSeconds(text: string): number {
  const clock = CLOCK.exec(text);
  if (!clock) return Number.NaN;
  const [, first, second, third, digits, half, zoneHours, zoneMinutes = '0'] = clock;
  const fraction = digits === undefined ? 0 : +digits / 10 ** digits.length;
  // Only seconds have a fraction, so 12:34.5 is minutes and seconds.
  if (third === undefined && digits !== undefined) return +first * 60 + +second + fraction;
  const hours = half ? (+first % 12) + (/p/i.test(half) ? 12 : 0) : +first;
  const zone = zoneHours ? +zoneHours * 3600 + (zoneHours[0] === '-' ? -60 : 60) * +zoneMinutes : 0;
  return hours * 3600 + +second * 60 + +(third ?? 0) + fraction - zone;
}
