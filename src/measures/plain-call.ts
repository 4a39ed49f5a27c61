// What the plain functions share. They are synchronous, choose no τ or m, and warn of nothing.
import { platform } from '#platform';
import { defaultTheilerWindow } from '../embedding/theiler-window.ts';
import { InputError } from '../errors.ts';
import { checkKnownValues, type OptionTable } from '../options/declare.ts';
import { characterise } from '../series/statistics.ts';

/** Checks a call's options against those that its function heeds. */
export function beginPlainCall(table: OptionTable, options: object = {}, ...required: string[]): void {
  platform.outlastCompiler();
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InputError(`The options must be an object, with some of ${Object.keys(table).join(', ')}.`);
  }
  checkKnownValues(table, options);
  requireOptions(options, ...required);
}

export function requireOptions(options: object, ...names: string[]): void {
  const missing = names
    .filter((name) => Reflect.get(options, name) === undefined)
    .map((name) => `\`${name}\``);
  if (missing.length > 0)
    throw new InputError(`Give ${missing.join(' and ')}: only the analyses choose τ and m.`);
}

/** The library's default, which follows from the mean period. A constant has none. */
export function usualTheilerWindow(columns: Float64Array[]): number {
  const varying = columns.filter((column) => column.some((value) => value !== column[0]));
  return Math.max(0, ...varying.map((column) => defaultTheilerWindow(characterise(column))));
}
