// An option is declared once. Its check, its flag and help, and its control and address in the app follow.
import { InputError } from '../errors.ts';
import { parseInteger, parseNumber, parseRange } from './parse.ts';

export interface Wording {
  /** The name of its control in the app. */
  label: string;
  /** Its line of help: no capital, no full stop, and the default last, in brackets. */
  help: string;
  /** What stands for the value in the help, as N does in `--tau <N>`. */
  placeholder?: string;
}

export interface Option<T = unknown> extends Wording {
  kind: 'number' | 'switch' | 'choice' | 'range' | 'list' | 'text';
  /** Completes "It must be". */
  need: string;
  accepts(value: unknown): value is T;
  /** From the text of a flag or an address. It throws if the text has the wrong form; `accepts` checks the rest. */
  parse(text: string): unknown;
  choices?: readonly string[];
}

export type OptionTable = Record<string, Option>;

export type Values<Table> = {
  -readonly [Name in keyof Table]?: Table[Name] extends Option<infer T> ? T : never;
};

export function wholeNumber(least: number, most: number, wording: Wording): Option<number> {
  const fits = (value: number): boolean => Number.isInteger(value) && value >= least && value <= most;
  return { ...number(`a whole number from ${least} to ${most}`, fits, wording), parse: parseInteger };
}

export function wholeNumbers(least: number, most: number, wording: Wording): Option<number[]> {
  const each = wholeNumber(least, most, wording);
  const accepts = (value: unknown): value is number[] => Array.isArray(value) && value.every(each.accepts);
  const need = `an array of whole numbers from ${least} to ${most}`;
  const parse = (text: string): unknown[] => text.split(',').map(each.parse);
  return { kind: 'text', placeholder: 'A,B,…', ...wording, need, accepts, parse };
}

export function positiveNumber(wording: Wording): Option<number> {
  return number('a positive number', (value) => value > 0, wording);
}

/** Any finite number for which `fits` holds. */
export function number(need: string, fits: (value: number) => boolean, wording: Wording): Option<number> {
  const accepts = (value: unknown): value is number => Number.isFinite(value) && fits(value as number);
  return { kind: 'number', placeholder: 'N', ...wording, need, accepts, parse: parseNumber };
}

export function onOrOff(wording: Wording): Option<boolean> {
  const accepts = (value: unknown): value is boolean => typeof value === 'boolean';
  const parse = (text: string): boolean => text !== 'false' && text !== '0';
  return { kind: 'switch', ...wording, need: 'true or false', accepts, parse };
}

export function oneOf<const T extends string>(choices: readonly T[], wording: Wording): Option<T> {
  const accepts = (value: unknown): value is T => choices.includes(value as T);
  const need = `one of ${choices.join(', ')}`;
  return { kind: 'choice', placeholder: 'name', ...wording, need, accepts, parse: String, choices };
}

export function someOf<const T extends string>(choices: readonly T[], wording: Wording): Option<T[]> {
  const accepts = (value: unknown): value is T[] =>
    Array.isArray(value) && value.length > 0 && value.every((item) => choices.includes(item));
  const need = `a list of some of ${choices.join(', ')}`;
  const parse = (text: string): string[] => text.split(',').map((item) => item.trim());
  return { kind: 'list', placeholder: 'A,B,…', ...wording, need, accepts, parse, choices };
}

/** Two numbers in rising order. `unit` follows them in an error, as in "in ln ε". */
export function range(unit: string, wording: Wording): Option<[number, number]> {
  const accepts = (value: unknown): value is [number, number] =>
    Array.isArray(value) && value.length === 2 && value.every(Number.isFinite) && value[0] < value[1];
  const need = `two numbers LO,HI ${unit} with LO below HI`;
  return { kind: 'range', placeholder: 'LO,HI', ...wording, need, accepts, parse: parseRange };
}

/** Refuses the first value that its option does not accept. Names that the table lacks are passed over. */
export function checkValues(table: OptionTable, values: object): void {
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined || !Object.hasOwn(table, name) || table[name].accepts(value)) continue;
    throw new InputError(`\`${name}\` must be ${table[name].need}, not ${String(value)}.`);
  }
}

/** The same, but a name that the table lacks is refused too. */
export function checkKnownValues(table: OptionTable, values: object): void {
  for (const [name, value] of Object.entries(values)) {
    if (value !== undefined && !Object.hasOwn(table, name))
      throw new InputError(`There is no option named "${name}".`);
  }
  checkValues(table, values);
}

/** Those of `values` that the table declares and that are set. */
export function pickValues<Table extends OptionTable>(table: Table, values: object): Values<Table> {
  const isDeclared = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && Object.hasOwn(table, name);
  return Object.fromEntries(Object.entries(values).filter(isDeclared)) as Values<Table>;
}
