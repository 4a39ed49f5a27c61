// In Firefox the page starts the analysis worker's threads; src/app/workers/helpers.ts says why.
import type { Browser } from 'puppeteer-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { testFirefox } from '../../support/browser.ts';
import { PATIENCE, until } from '../../support/wait.ts';
import { appHost } from '../host.ts';

// The hang is a race, so the call that risks it is made to fail every time.
const withoutWorkers = appHost('globalThis.Worker = null;');
const deafToCancel = appHost(
  "addEventListener('message', ({ data }) => { while (data.path?.[0] === 'cancel'); });",
);

let browser: Browser;
beforeAll(async () => {
  browser = await testFirefox({ webgpu: false });
});
afterAll(() => browser?.close());

/** The page notes whether each helper still runs. `fault` comes before every helper's script. */
async function open(url: string, fault = '') {
  const page = await browser.newPage();
  await page.evaluateOnNewDocument((first) => {
    const running: boolean[] = [];
    globalThis.running = running;
    const { createObjectURL } = URL;
    URL.createObjectURL = (blob: Blob) => createObjectURL(new Blob([first, blob], { type: blob.type }));
    globalThis.Worker = class extends Worker {
      private readonly index: number;
      constructor(address: string | URL, options?: WorkerOptions) {
        super(address, options);
        this.index = String(address).startsWith('blob:') ? running.push(true) - 1 : -1;
      }
      terminate() {
        if (this.index >= 0) running[this.index] = false;
        super.terminate();
      }
    };
  }, fault);
  await page.goto(url);
  return {
    page,
    running: (): Promise<boolean[]> => page.evaluate(() => globalThis.running),
    async outcome() {
      await page.waitForSelector('body[data-state]:not([data-state="working"])', { timeout: PATIENCE.work });
      return page.$eval('#failure', ({ textContent }) => textContent);
    },
  };
}

test("the worker starts no thread itself, and only its pool's outlive an analysis", async () => {
  const { page, running, outcome } = await open(`${withoutWorkers()}?length=25000&measures=surrogates`);
  expect(await outcome()).toBe('');
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  expect((await running()).length).toBeGreaterThan(cores);
  await until(async () => (await running()).filter(Boolean).length === cores, 'the other helpers to end');
});

test('helpers end with a worker that had to be ended', async () => {
  const { page, running } = await open(`${deafToCancel()}?system=pendulum`);
  await page.waitForSelector('#progress progress:not([value="0"])', { timeout: PATIENCE.work });
  const { length } = await running();
  expect(length).toBeGreaterThan(0);
  await page.keyboard.press('Escape');
  await until(async () => !(await running()).slice(0, length).includes(true), 'the helpers to end');
});

test("a helper's crash fails the analysis, with its reason", async () => {
  const fault = "self.postMessage = () => reportError(new Error('out of order'));";
  const { outcome } = await open(`${withoutWorkers()}?length=25000&measures=dimension`, fault);
  expect(await outcome()).toMatch(/A worker failed: .*out of order/);
});
