// Vitest's global set-up: gets a browser when the machine has none.
import { findChrome, puppeteerCache } from '../../src/compute/chrome/find-chrome.ts';
import { canInstallDebianPackages, installDebianPackages } from './debian.ts';

export async function setup() {
  if (findChrome()) return;
  if (canInstallDebianPackages()) installDebianPackages('chromium', 'fonts-dejavu-core');
  else await downloadChrome();
  if (!findChrome()) throw new Error('The tests need Chrome. Install it, or set TAUCURVE_CHROME.');
}

async function downloadChrome() {
  const { Browser, install } = await import('@puppeteer/browsers');
  const { PUPPETEER_REVISIONS } = await import('puppeteer-core/internal/revisions.js');
  console.error(`Downloading Chrome ${PUPPETEER_REVISIONS.chrome} to ${puppeteerCache()} for the tests.`);
  await install({ browser: Browser.CHROME, buildId: PUPPETEER_REVISIONS.chrome, cacheDir: puppeteerCache() });
}
