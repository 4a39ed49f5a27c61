// What a user is told when Dawn finds no adapter on Linux.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { dawnChildBackend } from '../../src/compute/dawn/child-process.ts';
import { noAdapterCause } from '../../src/compute/dawn/vulkan.ts';
import { LORENZ_FILE, ROOT, runCli, runJson, scratchFolders, startProcess } from '../support/cli.ts';

const newFolder = scratchFolders();
const BLAMES_LOADER = /The Vulkan loader, libvulkan\.so\.1, does not load .*apt install libvulkan1/s;

/** The system's loader cannot be taken away, but an empty one can be put before it. */
function brokenLoader() {
  const folder = newFolder();
  writeFileSync(join(folder, 'libvulkan.so.1'), '');
  return { LD_LIBRARY_PATH: folder };
}

/** Without the lines that Dawn itself writes first. */
async function refusalUnder(env: Record<string, string>) {
  const { code, stdout, stderr } = await runCli(['delay', LORENZ_FILE, '--backend', 'webgpu'], { env });
  expect({ code, stdout }, stderr).toEqual({ code: 2, stdout: '' });
  return stderr.slice(stderr.indexOf('error: WebGPU found no adapter.'));
}

describe.runIf(process.platform === 'linux')('without an adapter', () => {
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  });

  test('the command blames the loader, and not the driver', async () => {
    const message = await refusalUnder(brokenLoader());
    expect(message).toMatch(BLAMES_LOADER);
    expect(message).not.toContain('no working driver');
  });

  test('the command blames the driver where there is a loader', async () => {
    const missing = join(newFolder(), 'missing.json');
    const message = await refusalUnder({ VK_ICD_FILENAMES: missing });
    expect(message).toMatch(/The Vulkan loader is installed, but has no working driver/);
    expect(message).toContain(`VK_ICD_FILENAMES=${missing}`);
    expect(message).not.toContain('libvulkan1');
  });

  test('the library blames the loader', async () => {
    const input = `
      import { analyze } from '${pathToFileURL(join(ROOT, 'dist/node/index.js'))}';
      const samples = Float64Array.from({ length: 1000 }, (_, t) => Math.sin(t / 9));
      await analyze(samples, { backend: 'webgpu' }).catch((error) => console.log(error.name, error.message));`;
    const run = startProcess(process.execPath, ['--input-type=module'], { input, env: brokenLoader() });
    const { stdout } = await run.finished;
    expect(stdout).toMatch(/^InputError /);
    expect(stdout).toMatch(BLAMES_LOADER);
  });

  test('doctor blames the loader', async () => {
    // A browser that fails at once keeps the run short.
    const env = { ...brokenLoader(), TAUCURVE_CHROME: '/bin/false' };
    expect((await runJson(['doctor'], { env })).backends.at(-1)).toMatchObject({
      name: 'webgpu',
      status: 'unavailable',
      message: expect.stringMatching(BLAMES_LOADER),
    });
  });

  test("auto's child process blames the loader", async () => {
    vi.stubEnv('LD_LIBRARY_PATH', brokenLoader().LD_LIBRARY_PATH);
    await expect(dawnChildBackend('any')).rejects.toThrow(BLAMES_LOADER);
  });

  test('a loader that is not there is called missing', () => {
    vi.spyOn(process, 'dlopen').mockImplementation(() => {
      throw new Error('libvulkan.so.1: cannot open shared object file: No such file or directory');
    });
    expect(noAdapterCause()).toMatch(/libvulkan\.so\.1, is missing\. .*apt install libvulkan1/);
  });
});
