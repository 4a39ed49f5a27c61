import type { Browser } from 'puppeteer-core';
import type { Link } from '../remote/backend.ts';
import type { Reply } from '../remote/host.ts';
import { startDataServer } from './data-server.ts';
import type { PageGlobals, PageReply } from './serve-page.ts';
import { encodeCommand } from './wire.ts';

/** A browser waits for its GPU's work before it quits, and holds nothing worth saving. */
const CLOSE_MILLISECONDS = 2000;

/** Runs a script that calls `servePage` on a page on loopback. Closing the link closes the browser. */
export async function linkTo(browser: Browser, script: string): Promise<Link> {
  const starting = startDataServer();
  // A browser that has crashed cannot be closed, and need not be.
  const close = async (): Promise<void> => {
    const timer = setTimeout(() => browser.process()?.kill('SIGKILL'), CLOSE_MILLISECONDS);
    await Promise.allSettled([browser.close(), starting.then((server) => server.close())]);
    clearTimeout(timer);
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

export function decodeReply({ result, ...rest }: PageReply): Reply {
  if (result === undefined) return rest;
  // Copied, since a small Buffer lies anywhere in a shared pool.
  return { result: new Float64Array(new Uint8Array(Buffer.from(result, 'base64')).buffer) };
}
