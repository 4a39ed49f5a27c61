// The app in a browser with WebGPU, on a software adapter.
import { expect, test } from 'vitest';
import { appOpener, expectDrawing, overlap } from './driver.ts';

const open = appOpener({ webgpu: true });

test('WebGPU draws the embedding, and after a lost device the canvas draws the same', async () => {
  const app = await open('?length=20000&measures=dimension', (page) =>
    page.evaluateOnNewDocument(() => {
      const { requestDevice } = GPUAdapter.prototype;
      GPUAdapter.prototype.requestDevice = async function (descriptor) {
        const device = await requestDevice.call(this, descriptor);
        addEventListener('lose-device', () => device.destroy());
        return device;
      };
    }),
  );
  const tau = await (await app.ready()).number('#answer-tau');
  const home = await app.picture('embedding', tau);
  expect(await app.page.$('#embedding canvas[data-renderer="webgpu"]')).not.toBeNull();
  expectDrawing(home);
  for (const figure of ['reconstruction', 'heat-map']) expectDrawing(await app.picture(figure, tau));

  await app.drag('#embedding .slot', 0.3, 0.7);
  const turned = await app.picture('embedding', tau);
  expect(overlap(home, turned)).toBeLessThan(0.7);

  await app.page.evaluate(() => dispatchEvent(new Event('lose-device')));
  await app.page.waitForSelector('#embedding canvas[data-renderer="canvas"]');
  expect(overlap(turned, await app.picture('embedding', tau))).toBeGreaterThan(0.95);
});

test('after a GPU error the canvas draws the embedding, and the device is not destroyed', async () => {
  const app = await open('?length=5000&measures=dimension', (page) =>
    page.evaluateOnNewDocument(() => {
      const { configure } = GPUCanvasContext.prototype;
      GPUCanvasContext.prototype.configure = function (options) {
        // Firefox would draw no more frames of the whole page.
        options.device.destroy = () => console.error('The device was destroyed.');
        addEventListener('gpu-error', () => options.device.createBuffer({ size: 4, usage: 0 }));
        addEventListener('gpu-error', () => options.device.queue.submit([]));
        configure.call(this, options);
      };
    }),
  );
  const tau = await (await app.ready()).number('#answer-tau');
  await app.page.waitForSelector('#embedding canvas[data-renderer="webgpu"]');
  await app.page.evaluate(() => dispatchEvent(new Event('gpu-error')));
  await app.page.waitForSelector('#embedding canvas[data-renderer="canvas"]');
  expectDrawing(await app.picture('embedding', tau));
});

test('switches to WebGPU for the same answer, and races it against the CPU', async () => {
  const app = await (await open('?length=1500&max-dim=5&measures=dimension')).ready();
  const onCpu = await app.result();
  expect(onCpu.backend.name).toBe('cpu');
  await app.page.select('#backend', 'webgpu');
  const onGpu = await (await app.ready()).result();
  expect(onGpu.backend.name).toBe('webgpu');
  expect(await app.text('#ran-on')).toMatch(/webgpu/i);
  expect(onGpu.delay.tau).toBe(onCpu.delay.tau);
  expect(onGpu.dimension).toEqual(onCpu.dimension);

  await app.press('#start-race');
  expect(await (await app.ready()).text('#race')).toMatch(
    /^CPU .*[\d.,]+ million pairs a second.*WebGPU.*[\d.,]+ million pairs a second.*times as fast\. Their counts are identical\.$/i,
  );
});

test('WebGPU draws all of a million points', async () => {
  const app = await (
    await open('?system=pendulum&tau=100&max-tau=4&max-dim=2&dim=3&measures=dimension')
  ).ready();
  expectDrawing(await app.picture('embedding', 100));
  const drawn = await app.page.$eval('#embedding canvas', ({ dataset }) => ({ ...dataset }));
  expect(drawn).toEqual({ renderer: 'webgpu', points: String(1_000_000 - 2 * 100 - 1) });
});
