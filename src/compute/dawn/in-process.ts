import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../errors.ts';
import { mayHaveGpu } from '../../platform/gpu-presence.ts';
import type { Backend } from '../backend.ts';
import { findChrome } from '../chrome/find-chrome.ts';
import { adapterBackend } from '../webgpu/adapter.ts';
import { DAWN_TOGGLES, type Dawn, findDawn } from './package.ts';
import { driverSetting, noAdapterCause } from './vulkan.ts';

const SWIFTSHADER = 'vk_swiftshader_icd.json';
/** Distributions start Chromium through a script that lies elsewhere. */
const CHROMIUM_FOLDERS = ['/usr/lib/chromium', '/usr/lib64/chromium-browser', '/usr/lib/chromium-browser'];

/** Never released: Dawn crashes if this is collected while anything made from it lives. */
let instance: Promise<GPU | null> | undefined;

/** WebGPU in this process, on any adapter. */
export async function dawnBackend(): Promise<Backend> {
  const backend = await adapterBackend((await dawnGpu()) ?? undefined, 'any');
  if (backend) return backend;
  throw new InputError(`WebGPU found no adapter. ${noAdapterCause()} Or use \`backend: cpu\`.`);
}

/** Dawn on the machine's own drivers or, failing those, on Chrome's SwiftShader. */
export function dawnGpu(): Promise<GPU | null> {
  instance ??= loadDawn().then(async (dawn) => {
    if (driverSetting()) return withAdapter(dawn);
    // Drivers that find no device complain on stderr, so they are loaded only where there may be a GPU.
    return (mayHaveGpu() ? await withAdapter(dawn) : null) ?? onSoftware(dawn);
  });
  return instance;
}

async function loadDawn(): Promise<Dawn> {
  const url = findDawn();
  if (!url) {
    throw new InputError(
      '`backend: webgpu` needs the optional package "webgpu". Run "npm install webgpu" where taucurve is ' +
        'installed, or use `backend: chrome` or `backend: cpu`.',
    );
  }
  try {
    return await import(/* @vite-ignore */ url);
  } catch (error) {
    throw new InputError(
      `The package "webgpu" does not load here (${error}). Use \`backend: chrome\` or \`backend: cpu\`.`,
    );
  }
}

async function withAdapter(dawn: Dawn): Promise<GPU | null> {
  const gpu = dawn.create([DAWN_TOGGLES]);
  return (await gpu.requestAdapter()) ? gpu : null;
}

async function onSoftware(dawn: Dawn): Promise<GPU | null> {
  const driver = findSwiftShader();
  if (!driver) return withAdapter(dawn);
  // The second silences Mesa's layer that looks for a display.
  const settings = { VK_ICD_FILENAMES: driver, NODEVICE_SELECT: '1' };
  const unset = Object.keys(settings).filter((name) => process.env[name] === undefined);
  Object.assign(process.env, settings);
  try {
    return await withAdapter(dawn);
  } finally {
    // Vulkan has read them. Left set, they would keep child processes off their GPU.
    for (const name of unset) delete process.env[name];
  }
}

export function findSwiftShader(): string | undefined {
  const chrome = findChrome();
  const folders = [...(chrome ? [dirname(realpathSync(chrome))] : []), ...CHROMIUM_FOLDERS];
  return folders.map((folder) => join(folder, SWIFTSHADER)).find(existsSync);
}
