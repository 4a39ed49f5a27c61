import { messageOf, type Warning } from '../../errors.ts';
import type { Problem } from '../contract.ts';
import { largestBinding } from '../sizes.ts';

/** WebGPU's default limit on one storage binding: 33 million values. */
const BINDING_BYTES = 2 ** 27;

export function fitsGpu(problem: Problem): boolean {
  return largestBinding(problem) <= BINDING_BYTES;
}

export const TOO_LARGE: Warning = {
  code: 'gpu-too-large',
  message: 'The series exceeds one GPU buffer (128 MiB), so the CPU did that part of the work.',
};

export function gpuFailed(adapter: string | null, error: unknown): Warning {
  return {
    code: 'gpu-failed',
    message: `The GPU (${adapter}) failed, and the CPU finished the work. Cause: ${messageOf(error)}.`,
  };
}

export function gpuUnused(reasons: string[]): Warning {
  return {
    code: 'gpu-unused',
    message: `This machine seems to have a GPU, but the CPU did all the work. ${reasons.join(' ')}`,
  };
}
