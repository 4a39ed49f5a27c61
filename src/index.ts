export { InputError, type Warning } from './errors.ts';
export type { Options } from './pipeline/options.ts';
export type { Result } from './pipeline/result.ts';
