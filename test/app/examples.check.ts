// The examples, the figures that follow a drag, and long work, in a browser with no WebGPU.
import { expect, test } from 'vitest';
import { SYSTEM_NAMES } from '../../src/systems/index.ts';
import { PATIENCE, until } from '../support/wait.ts';
import { appOpener, expectDrawing, overlap } from './driver.ts';

const open = appOpener({ webgpu: false });
const SHORT = '?system=lorenz&length=8000&measures=dimension';

test('opens on Lorenz with τ, m and d₂, on canvases without WebGPU', async () => {
  const app = await open();
  await until(() => app.page.$('#answer-verdict'), 'the quick answer', PATIENCE.work);
  await app.page.keyboard.press('Escape');
  expect(await app.text('#subject')).toBe('lorenz · x · 90,000 points');
  const { delay, embedding, dimension } = await app.result();
  expect(Math.abs(delay.tau - 18)).toBeLessThanOrEqual(2);
  expect(Math.abs(dimension.d2 - 2.05)).toBeLessThan(0.05);
  const answer = await app.text('#answer');
  for (const words of [
    `τ = ${delay.tau}`,
    `m = ${embedding.dimension}`,
    `d₂ = ${dimension.d2.toFixed(2)}`,
    dimension.interval.map((end) => end.toFixed(2)).join('…'),
    dimension.reason,
  ]) {
    expect(answer).toContain(words);
  }
  for (const figure of ['reconstruction', 'heat-map', 'embedding'])
    expectDrawing(await app.picture(figure, delay.tau));
  expect(await app.page.$('#embedding canvas[data-renderer="canvas"]')).not.toBeNull();
  expect(await app.text('#ran-on')).toMatch(/cpu/i);
  expect(await app.page.$$('#start-race:disabled, #backend [value="webgpu"]:disabled')).toHaveLength(2);
});

test('the pictures follow the slider, a drag on the profile and the keys; the answer waits to be asked', async () => {
  const app = await (await open(SHORT)).ready();
  const tau = await app.number('#answer-tau');
  const unfolded = await app.picture('reconstruction', tau);
  const heat = await app.picture('heat-map', tau);

  await app.press('#tau', 'Home');
  expect((await app.picture('reconstruction', 1)).share).toBeLessThan(unfolded.share / 2);

  let dragged = 0;
  await app.drag('#profiles .slot', 0.2, 0.6, async () => {
    dragged = Number(await app.text('#tau-value'));
    await app.page.waitForSelector(`#heat-map svg[aria-label$="τ = ${dragged}"]`);
  });
  expect(dragged).toBeGreaterThan(2 * tau);
  expect(overlap(heat, await app.picture('heat-map', dragged))).toBeLessThan(0.6);
  expect(await app.number('#answer-tau')).toBe(tau);

  const before = await app.picture('embedding', dragged);
  for (let turn = 0; turn < 6; turn++) await app.press('#embedding .slot', 'ArrowLeft');
  expect(overlap(before, await app.picture('embedding', dragged))).toBeLessThan(0.8);

  await app.press('#use-tau');
  expect((await (await app.ready()).expectCommandToAgree()).dimension.tau).toBe(dragged);
  await app.press('#reset-tau');
  expect(await (await app.ready()).number('#answer-tau')).toBe(tau);
});

test('the fit follows the region, and the command and the address repeat it', async () => {
  // Long enough for its pairs to be sampled, where the sums could depend on the region.
  const app = await (await open('?system=lorenz&length=60000&measures=dimension')).ready();
  const automatic = await app.result();
  const facts = () => app.text('#panel-dimension .facts');
  const before = await facts();
  await app.drag('#sums .handle', 0.5, 2, async () => expect(await facts()).not.toBe(before));
  await (await app.ready()).press('#slopes .handle:last-child', 'ArrowLeft');
  const { dimension } = await (await app.ready()).expectCommandToAgree();
  expect(dimension.regionSource).toBe('given');
  expect(dimension.sums.exact).toBe(false);
  expect(dimension.region[0]).toBeGreaterThan(automatic.dimension.region[0] + 0.3);
  expect(dimension.region[1]).toBeCloseTo(automatic.dimension.region[1] - 0.05, 1);
  expect(dimension.sums.curves[0].slope).toBeGreaterThan(0);
  expect(dimension.sums.curves[0].slope).not.toBe(automatic.dimension.sums.curves[0].slope);

  await app.press('#refine');
  const refined = await (await app.ready()).result();
  expect(refined.dimension.regionSource).toBe('refined');
  await app.page.reload();
  expect(await (await app.ready()).result()).toEqual(refined);

  await app.press('#exact');
  await (await app.ready()).press('#slopes .handle:last-child', 'ArrowLeft');
  expect((await (await app.ready()).expectCommandToAgree()).dimension.sums.exact).toBe(true);
  await app.press('#reset-region');
  expect((await (await app.ready()).result()).dimension).toMatchObject({
    regionSource: 'automatic',
    sums: { exact: true },
  });
});

test('noise, filter, length and column reach the command line and the address', async () => {
  const app = await (await open('?system=lorenz-filtered&length=5000&measures=dimension')).ready();
  await app.enter('noise', '0.02');
  await app.enter('filter', '0');
  await app.enter('length', '6000');
  await app.page.select('[name="column"]', '3');
  const result = await (await app.ready()).expectCommandToAgree();
  expect(await app.text('#subject')).toBe('lorenz-filtered · z · 6,000 points');
  expect(Object.fromEntries(new URL(app.page.url()).searchParams)).toEqual({
    system: 'lorenz-filtered',
    column: '3',
    noise: '0.02',
    filter: '0',
    length: '6000',
    measures: 'dimension',
  });
  await app.page.reload();
  expect(await (await app.ready()).result()).toEqual(result);

  await app.enter('noise', '-1');
  expect(await app.settled()).toBe('failed');
  expect(await app.text('#failure')).toContain('“Noise” must be');
});

test('a new request supersedes the old, whose answer never appears', async () => {
  const app = await (await open(SHORT)).ready();
  const answers = await app.page.evaluateHandle(() => {
    const seen: string[] = [];
    const note = () => seen.push(document.querySelector('#answer-d2')?.textContent ?? '');
    new MutationObserver(note).observe(document.querySelector('#answer') as Element, {
      childList: true,
      subtree: true,
    });
    return seen;
  });
  // In one turn of the page's event loop, so that none can finish first on a fast machine.
  await app.page.$$eval('[data-example]', (buttons) => buttons.toReversed().map((button) => button.click()));
  expect(await app.page.$$('[data-example]')).toHaveLength(SYSTEM_NAMES.length);
  expect(await app.page.$$('.drawing > svg[aria-label*="τ ="]')).toHaveLength(0);
  await app.ready();
  expect(await app.text('#subject')).toBe('torus · x · 200,000 points');
  expect([...new Set(await answers.jsonValue())].filter(Boolean)).toEqual([await app.text('#answer-d2')]);
  expect(await app.number('#answer-d2')).toBeCloseTo(2, 0);
});

test('a million points stay in hand while every pair is counted, and cancelling keeps the answer', async () => {
  const app = await open(SHORT);
  await app.page.$$eval('[data-example="pendulum"], #cancel', (buttons) =>
    buttons.map((button) => button.click()),
  );
  expect(await app.settled()).toBe('cancelled');
  await app.press('#again');
  const answer = await (await app.ready()).text('#answer');
  expect(await app.text('#subject')).toContain('1,000,000 points');

  await app.press('#exact');
  await until(
    async () => /counting every pair, .* left/.test(await app.text('#stage')),
    'the time left',
    PATIENCE.work,
  );
  await app.show('#sums');
  const curves = () => app.page.$eval('#sums .drawing', ({ innerHTML }) => innerHTML);
  const early = await curves();
  await until(async () => (await curves()) !== early, 'the sums to fill in');
  await app.press('#tau', 'End');
  expectDrawing(await app.picture('embedding', Number(await app.text('#tau-value'))));
  expect(await app.page.$('body[data-state="working"] #embedding canvas[data-points^="99"]')).not.toBeNull();

  await app.page.keyboard.press('Escape');
  expect(await (await app.ready()).text('#answer')).toBe(answer);
  expect(await app.text('#command')).not.toContain('--exact');
});

test('fits a phone, and follows the dark theme and the button', async () => {
  const app = await open(SHORT, async (page) => {
    await page.setViewport({ width: 340, height: 700, isMobile: true, hasTouch: true });
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
  });
  const tau = await (await app.ready()).number('#answer-tau');
  const dark = await app.picture('reconstruction', tau);
  expectDrawing(dark);
  expect(dark.paper).toBeLessThan(0x303030);
  await app.press('#more summary');
  expect(await app.page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  await app.press('#theme');
  expect((await app.picture('reconstruction', tau)).paper).toBe(0xffffff);
});
