import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/** Dawn, Chrome's WebGPU, as the optional npm package `webgpu`. */
export interface Dawn {
  create(options: string[]): GPU;
}

/** With this extension SwiftShader takes ten times as long to compile a shader. Without it, Dawn clears by a loop. */
export const DAWN_TOGGLES = 'disable-dawn-features=use_vulkan_zero_initialize_workgroup_memory_extension';

/** The package's URL, or null if it is not installed. Loads nothing. */
export function findDawn(): string | null {
  try {
    return pathToFileURL(createRequire(import.meta.url).resolve('webgpu')).href;
  } catch {
    return null;
  }
}
