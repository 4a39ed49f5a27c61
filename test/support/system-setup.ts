// Vitest's global set-up: gets what `npm test` needs of the system, or stops and says how to get it.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { findChrome, puppeteerCache } from '../../src/compute/chrome/find-chrome.ts';
import { findSwiftShader } from '../../src/compute/dawn/in-process.ts';
import { driverSetting, loaderFault } from '../../src/compute/dawn/vulkan.ts';
import { messageOf } from '../../src/errors.ts';
import { onPath } from './browser.ts';
import { debianInstaller, provide, type Requirement } from './debian.ts';

const DRIVER_FOLDERS = ['/usr/share/vulkan/icd.d', '/etc/vulkan/icd.d'];

const CHROME: Requirement = {
  name: 'Chrome or Chromium (TAUCURVE_CHROME may name one)',
  packages: ['chromium'],
  isMet: () => findChrome(),
};

/** After Chrome, which usually brings a driver and a font. */
const ON_LINUX: Requirement[] = [
  { name: 'the Vulkan loader, libvulkan.so.1', packages: ['libvulkan1'], isMet: () => !loaderFault() },
  {
    name: 'a Vulkan driver',
    packages: ['mesa-vulkan-drivers'],
    isMet: () =>
      driverSetting() ||
      findSwiftShader() ||
      DRIVER_FOLDERS.some((folder) => existsSync(folder) && readdirSync(folder).length > 0),
  },
  {
    name: 'a font',
    packages: ['fontconfig', 'fonts-dejavu-core'],
    isMet: () => spawnSync('fc-list').stdout?.length,
  },
  // The manual's examples use these.
  { name: 'bash', packages: ['bash'], isMet: () => onPath('bash') },
  { name: 'awk', packages: ['mawk'], isMet: () => onPath('awk') },
];

export async function setup() {
  const install = debianInstaller();
  if (!install && !findChrome()) {
    await downloadChrome().catch((error) => console.error(`The download failed: ${messageOf(error)}`));
  }
  provide([CHROME, ...(process.platform === 'linux' ? ON_LINUX : [])], install);
}

async function downloadChrome() {
  const { Browser, install } = await import('@puppeteer/browsers');
  const { PUPPETEER_REVISIONS } = await import('puppeteer-core/internal/revisions.js');
  console.error(`Downloading Chrome ${PUPPETEER_REVISIONS.chrome} to ${puppeteerCache()} for the tests.`);
  await install({ browser: Browser.CHROME, buildId: PUPPETEER_REVISIONS.chrome, cacheDir: puppeteerCache() });
}
