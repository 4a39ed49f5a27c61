import type { Browser } from 'puppeteer-core';
import { InputError } from '../../errors.ts';
import { mayHaveGpu } from '../../platform/gpu-presence.ts';
import type { Backend } from '../contract.ts';
import { remoteBackend } from '../remote/backend.ts';
import { type ChromeGpu, launchChrome } from './launch.ts';
import { linkTo } from './link.ts';
import script from './page.ts?script';

/** WebGPU in one headless Chrome: on the real GPU, or on its software adapter if that is all there is. */
export async function chromeBackend(
  launch: (gpu: ChromeGpu) => Promise<Browser> = launchChrome,
): Promise<Backend> {
  const choices: ChromeGpu[] = mayHaveGpu() ? ['hardware', 'software'] : ['software'];
  for (const gpu of choices) {
    const backend = await remoteBackend('chrome', 'any', async () => linkTo(await launch(gpu), script));
    if (backend) return backend;
  }
  throw new InputError(
    'Chrome has no WebGPU adapter, not even in software. Set TAUCURVE_CHROME to a newer one, or use --backend cpu.',
  );
}
