// Gets Deno, whose WebGPU is wgpu, and a Vulkan driver for it. Deno is 100 MB, so `npm ci` leaves it out.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { canInstallDebianPackages, installDebianPackages } from '../../support/debian.ts';

const VERSION = '2.9.6';
const FOLDER = join(import.meta.dirname, '..', '..', '..', '.cache', `deno-${VERSION}`);
const BINARIES = join(FOLDER, 'node_modules', '@deno');
const DRIVERS = '/usr/share/vulkan/icd.d';

export function setup() {
  if (!existsSync(BINARIES)) {
    mkdirSync(FOLDER, { recursive: true });
    execSync(`npm install --prefix . --no-save --ignore-scripts deno@${VERSION}`, {
      cwd: FOLDER,
      stdio: 'inherit',
    });
  }
  const hasLavapipe = existsSync(DRIVERS) && readdirSync(DRIVERS).some((name) => name.startsWith('lvp_icd'));
  if (!hasLavapipe && canInstallDebianPackages()) installDebianPackages('libvulkan1', 'mesa-vulkan-drivers');
}

/** npm installs only this platform's. */
export function denoPath() {
  return join(BINARIES, readdirSync(BINARIES)[0], process.platform === 'win32' ? 'deno.exe' : 'deno');
}
