// Vitest's global set-up: gets a browser when the machine has none.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findChrome, puppeteerCache } from '../../src/compute/chrome/find-chrome.ts';

export async function setup() {
  if (findChrome()) return;
  if (process.getuid?.() === 0 && isDebian()) installDebianPackage('chromium');
  else await downloadChrome();
  if (!findChrome()) throw new Error('The tests need Chrome. Install it, or set TAUCURVE_CHROME.');
}

/** Not its derivatives: Ubuntu's `chromium` is a snap, which containers cannot run. */
function isDebian() {
  return existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
}

function installDebianPackage(name: string) {
  console.error(`Installing Debian's ${name} for the tests.`);
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } } as const;
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-qq', '--no-install-recommends', name], options);
}

async function downloadChrome() {
  const { Browser, install } = await import('@puppeteer/browsers');
  const { PUPPETEER_REVISIONS } = await import('puppeteer-core/internal/revisions.js');
  console.error(`Downloading Chrome ${PUPPETEER_REVISIONS.chrome} to ${puppeteerCache()} for the tests.`);
  await install({ browser: Browser.CHROME, buildId: PUPPETEER_REVISIONS.chrome, cacheDir: puppeteerCache() });
}
