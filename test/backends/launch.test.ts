import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findChrome } from '../../src/compute/chrome/find-chrome.ts';
import { chromeFlags, launchChrome } from '../../src/compute/chrome/launch.ts';
import { InputError } from '../../src/errors.ts';
import { scratchFolders } from '../support/cli.ts';
import { needs } from '../support/platform.ts';

const newFolder = scratchFolders();

function program(...parts: string[]) {
  const path = join(...parts);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, '', { mode: 0o755 });
  return path;
}

test('a setting comes before the usual places, and must name a program', () => {
  const PATH = newFolder();
  const usual = program(PATH, 'chromium');
  const chosen = program(newFolder(), 'my browser');
  expect(findChrome({ PATH }, 'linux')).toBe(usual);
  expect(findChrome({ PATH, CHROME_PATH: usual, TAUCURVE_CHROME: chosen }, 'linux')).toBe(chosen);
  expect(() => findChrome({ PATH, TAUCURVE_CHROME: PATH }, 'linux')).toThrow(InputError);
  expect(() => findChrome({ PATH, TAUCURVE_CHROME: PATH }, 'linux')).toThrow('TAUCURVE_CHROME is set to');
});

test('Chrome is found on macOS', () => {
  const HOME = newFolder();
  program(HOME, 'Applications/Google Chrome.app/Contents/MacOS/Google Chrome');
  expect(findChrome({ HOME }, 'darwin')).toMatch(/Google Chrome$/);
});

test("on Windows, Chrome comes before Edge, and that before Puppeteer's newest download", () => {
  const env = { HOME: newFolder(), PROGRAMFILES: newFolder(), LOCALAPPDATA: newFolder() };
  expect(findChrome(env, 'win32')).toBeNull();
  for (const parts of [
    [env.HOME, '.cache/puppeteer/chrome/win64-99.0.1/chrome-win64/chrome.exe'],
    [env.HOME, '.cache/puppeteer/chrome/win64-148.0.1/chrome-win64/chrome.exe'],
    [env.PROGRAMFILES, 'Microsoft/Edge/Application/msedge.exe'],
    [env.LOCALAPPDATA, 'Google/Chrome/Application/chrome.exe'],
  ]) {
    const better = program(...parts);
    expect(findChrome(env, 'win32')).toBe(better);
  }
});

test.each(['linux', 'darwin', 'win32'])(
  'on %s the real GPU is asked for, and only root goes unsandboxed',
  (system) => {
    const flags = chromeFlags('hardware', system, false);
    expect(flags).toContain('--enable-gpu');
    expect(flags.includes('--use-angle=vulkan')).toBe(system === 'linux');
    expect(flags.join(' ')).not.toMatch(/sandbox|swiftshader/);
    expect(chromeFlags('hardware', system, true)).toContain('--no-sandbox');
  },
);

test.for([
  [
    '[1:1:0101/000000.000000:FATAL:zygote_host_impl_linux.cc(128)] No usable sandbox!\n#0 0x55 base::debug',
    /did not start: No usable sandbox!.*Ubuntu.*AppArmor.*TAUCURVE_CHROME/,
  ],
  [
    'chrome: error while loading shared libraries: libnss3.so',
    /did not start: chrome: error while loading shared libraries: libnss3\.so\. Set TAUCURVE_CHROME/,
  ],
] as const)('a browser that does not start is quoted: %#', async ([complaint, expected]) => {
  needs('shell');
  const path = program(newFolder(), 'chrome');
  writeFileSync(path, `#!/bin/sh\necho '${complaint}' >&2\nexit 1\n`);
  vi.stubEnv('TAUCURVE_CHROME', path);
  onTestFinished(() => vi.unstubAllEnvs());
  await expect(launchChrome('software')).rejects.toThrow(expected);
});
