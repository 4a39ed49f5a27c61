import { accessSync, constants, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { InputError } from '../../errors.ts';

/** Ours first, then the ones that Lighthouse and Puppeteer read. */
const SETTINGS = ['TAUCURVE_CHROME', 'CHROME_PATH', 'PUPPETEER_EXECUTABLE_PATH'];
const COMMANDS = ['google-chrome-stable', 'google-chrome', 'chromium', 'chromium-browser', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];
const TESTING_APP = 'Google Chrome for Testing.app/Contents/MacOS/Google Chrome for Testing';
const DOWNLOADED_PROGRAMS = [
  'chrome-linux64/chrome',
  'chrome-win64/chrome.exe',
  `chrome-mac-arm64/${TESTING_APP}`,
  `chrome-mac-x64/${TESTING_APP}`,
];

type Environment = Record<string, string | undefined>;

/** The path of Chrome, Chromium or Edge, or null. A setting that names no program is an error. */
export function findChrome(env: Environment = process.env, system: string = process.platform): string | null {
  const setting = SETTINGS.find((name) => env[name]);
  if (!setting) return [...installed(env, system), ...downloaded(env)].find(isProgram) ?? null;
  const path = env[setting] ?? '';
  if (isProgram(path)) return path;
  throw new InputError(`${setting} is set to "${path}", which is not a program that can be run.`);
}

/** Where Puppeteer keeps the browsers that it downloads. */
export function puppeteerCache(env: Environment = process.env): string {
  return env.PUPPETEER_CACHE_DIR ?? join(env.HOME ?? homedir(), '.cache', 'puppeteer');
}

function installed(env: Environment, system: string): string[] {
  if (system === 'win32') {
    const roots = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA];
    return WINDOWS_PROGRAMS.flatMap((program) => roots.flatMap((root) => (root ? join(root, program) : [])));
  }
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  if (system !== 'darwin') return [...onPath, '/opt/google/chrome/chrome', '/snap/bin/chromium'];
  const roots = ['/Applications', join(env.HOME ?? homedir(), 'Applications')];
  const apps = MAC_APPS.flatMap((app) => roots.map((root) => join(root, `${app}.app/Contents/MacOS`, app)));
  return [...apps, ...onPath];
}

function downloaded(env: Environment): string[] {
  const folder = join(puppeteerCache(env), 'chrome');
  try {
    const newestFirst = readdirSync(folder).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
    return newestFirst.flatMap((build) => DOWNLOADED_PROGRAMS.map((program) => join(folder, build, program)));
  } catch {
    return [];
  }
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
