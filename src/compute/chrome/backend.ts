import type { Browser } from 'puppeteer-core';
import { InputError } from '../../errors.ts';
import { mayHaveGpu } from '../../platform/gpu-presence.ts';
import type { Backend } from '../contract.ts';
import { type Link, remoteBackend } from '../remote/backend.ts';
import type { Reply } from '../remote/host.ts';
import { startDataServer } from './data-server.ts';
import { type ChromeGpu, launchChrome } from './launch.ts';
import type { PageGlobals, PageReply } from './page.ts';
import script from './page.ts?script';
import { encodeCommand } from './wire.ts';

/** WebGPU in one headless Chrome: on the real GPU, or on its software adapter if that is all there is. */
export async function chromeBackend(
  launch: (gpu: ChromeGpu) => Promise<Browser> = launchChrome,
): Promise<Backend> {
  const choices: ChromeGpu[] = mayHaveGpu() ? ['hardware', 'software'] : ['software'];
  for (const gpu of choices) {
    const backend = await remoteBackend('chrome', 'any', async () => linkTo(await launch(gpu)));
    if (backend) return backend;
  }
  throw new InputError(
    'Chrome has no WebGPU adapter, not even in software. Set TAUCURVE_CHROME to a newer one, or use --backend cpu.',
  );
}

async function linkTo(browser: Browser): Promise<Link> {
  const starting = startDataServer();
  // A browser that has crashed cannot be closed, and need not be.
  const close = async (): Promise<void> => {
    await Promise.allSettled([browser.close(), starting.then((server) => server.close())]);
  };
  try {
    const server = await starting;
    const page = (await browser.pages())[0] ?? (await browser.newPage());
    await page.goto(server.origin);
    await page.evaluate(script);
    let crashed = false;
    // Calls into a crashed page would wait for ever. Closing the browser ends them.
    page.once('error', () => {
      crashed = true;
      void close();
    });
    return {
      async send(command) {
        if (crashed) throw new Error('the page crashed');
        const json = encodeCommand(command, server.offer);
        return decodeReply(
          await page.evaluate((text) => (globalThis as unknown as PageGlobals).obey(text), json),
        );
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

function decodeReply({ result, ...rest }: PageReply): Reply {
  if (result === undefined) return rest;
  // Copied, since a small Buffer lies anywhere in a shared pool.
  return { result: new Float64Array(new Uint8Array(Buffer.from(result, 'base64')).buffer) };
}
