// How a shader's host side describes its work. Nothing here or in kernels/ touches a device.
import type { Unit } from '../contract.ts';

export interface Shader {
  name: string;
  code: string;
  /** Values for the shader's `override` declarations. */
  constants?: Record<string, number>;
}

/** Binding 0 is a dispatch's parameters and 1 the output. The problem's inputs follow, then the unit's. */
export interface Kernel<U extends Unit = Unit> {
  units: U['kind'][];
  inputs: Input[];
  plan(unit: U): Plan;
}

/** Arrays laid end to end in one buffer. */
export type Input = ArrayBufferView[];

/** A unit as the items first ≤ i < end, any stretch of which can be one batch. */
export interface Plan {
  shader: Shader;
  inputs?: Input[];
  items: { first: number; end: number };
  resultLength: number;
  /** The most items that one batch's buffers and workgroups can hold. */
  mostItems: number;
  /** The most that these items can add to one counter. */
  count(first: number, end: number): number;
  /** Their work, roughly in differences taken. */
  cost(first: number, end: number): number;
  batch(first: number, end: number): Batch;
}

/** One submission. Its dispatches add into the same output, which starts as zeros. */
export interface Batch {
  dispatches: Dispatch[];
  outputWords: number;
  /** Checks the output against what it must add up to, and adds it to the unit's result. */
  collect(output: Uint32Array, result: Float64Array): void;
}

export interface Dispatch {
  params: number[];
  workgroups: [x: number, y: number];
}

/** 4 MiB: a larger read-back would take longer than the work. */
export const MOST_OUTPUT_WORDS = 2 ** 20;

/** Reads `const NAME = 123u;` from a shader, so that its sizes are written down once. */
export function shaderConstant(code: string, name: string): number {
  const match = new RegExp(`const ${name} = (\\d+)u;`).exec(code);
  if (!match) throw new Error(`The shader has no constant ${name}.`);
  return Number(match[1]);
}

export function checkTotal(counted: number, expected: number): void {
  if (counted !== expected) throw new Error(`a batch came back with ${counted} of its ${expected} counts`);
}
