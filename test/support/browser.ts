import { launchChrome } from '../../src/compute/chrome/launch.ts';

/** A headless browser with WebGPU on a software adapter, canvases included, or with no adapter at all. */
export function testBrowser({ webgpu }: { webgpu: boolean }) {
  return launchChrome(webgpu ? 'software' : 'none');
}
