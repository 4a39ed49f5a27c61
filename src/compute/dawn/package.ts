import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/** Dawn, Chrome's WebGPU, as the optional npm package `webgpu`. */
export interface Dawn {
  create(options: string[]): GPU;
}

/** The package's URL, or null if it is not installed. Loads nothing. */
export function findDawn(): string | null {
  try {
    return pathToFileURL(createRequire(import.meta.url).resolve('webgpu')).href;
  } catch {
    return null;
  }
}
