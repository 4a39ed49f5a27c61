import { cpus, release, totalmem } from 'node:os';
import { platform } from '#platform';
import manifest from '../../../package.json' with { type: 'json' };
import type { Backend, BackendInfo, BackendName } from '../../compute/backend.ts';
import { chromeBackend } from '../../compute/chrome/backend.ts';
import { launchChrome } from '../../compute/chrome/launch.ts';
import { cpuBackend } from '../../compute/cpu/backend.ts';
import { driverSetting } from '../../compute/dawn/vulkan.ts';
import { StandbyGpu } from '../../compute/scheduling/standby.ts';
import { printable } from '../../io/quote.ts';
import { EXIT, jsonText, print, watched } from '../run.ts';
import { type BackendReport, examine, type KernelReport } from './examine.ts';
import { trials } from './trials.ts';

/** Text is printed as it comes, so that a driver that ends the process leaves the rest of the report. */
export function runDoctor(json: boolean): Promise<void> {
  const say = async (lines: string[]): Promise<void> => {
    if (!json) await print(`${lines.map(printable).join('\n')}\n`);
  };
  return watched(async ({ signal }) => {
    const machine = describeMachine();
    await say(Object.entries(machine).map(([name, value]) => `${name.padEnd(10)} ${value ?? 'default'}`));

    let browser: string | null = null;
    const openers: [BackendName, () => Promise<Backend>][] = [
      ['cpu', async () => cpuBackend()],
      [
        'chrome',
        () =>
          chromeBackend(async (gpu) => {
            const launched = await launchChrome(gpu);
            browser = await launched.version();
            return launched;
          }),
      ],
      ['webgpu', () => platform.openGpu('webgpu')],
    ];
    const allTrials = trials();
    const backends: BackendReport[] = [];
    for (const [name, open] of openers) {
      const report = await examine(name, open, allTrials, signal);
      backends.push(report);
      await say(['', ...backendLines(report, name === 'chrome' ? browser : null)]);
    }

    const auto = await automaticChoice();
    await say([
      '',
      `For a large job, --backend auto takes cpu${auto.adapter ? `, and ${auto.name} on ${auto.adapter}` : ''}.`,
      ...(auto.message ? [auto.message] : []),
    ]);
    const ok = backends.every(({ status }) => status !== 'failed');
    if (!ok) process.exitCode = EXIT.failure;
    if (json) await print(jsonText({ version: 1, ok, machine, browser, backends, auto }));
  });
}

function describeMachine(): Record<string, string | number | null> {
  return {
    taucurve: manifest.version,
    node: process.versions.node,
    system: `${process.platform} ${release()} ${process.arch}`,
    processor: cpus()[0]?.model.trim() ?? 'unknown',
    cores: platform.cores(),
    memoryGiB: Math.round(totalmem() / 2 ** 30),
    vulkan: driverSetting(),
  };
}

/** The GPU that would share a long job, and if there is none that can be reached, why. */
async function automaticChoice(): Promise<BackendInfo & { message: string | null }> {
  const gpu = new StandbyGpu(platform.gpuRoutes('hardware'));
  gpu.expect(Infinity);
  await gpu.opened;
  await gpu.close();
  return { name: 'cpu', adapter: null, ...gpu.info, message: gpu.warnings[0]?.message ?? null };
}

function backendLines(report: BackendReport, browser: string | null): string[] {
  const { name, status, adapter, message, startSeconds, kernels } = report;
  const started = startSeconds === null ? null : `started in ${startSeconds.toFixed(2)} s`;
  const facts = [status, browser, adapter, started].filter(Boolean);
  return [`${name}: ${facts.join('; ')}`, ...kernels.map(kernelLine), ...(message ? [`  ${message}`] : [])];
}

function kernelLine({ kernel, passed, error, rate, message }: KernelReport): string {
  const agreement = error === null ? '' : error === 0 ? 'identical' : `error ${error.toExponential(1)}`;
  const speed = rate === null ? message : `${(rate / 1e6).toFixed(1).padStart(9)} million/s`;
  return `  ${kernel.padEnd(28)} ${(passed ? 'ok' : 'FAILED').padEnd(7)}${agreement.padEnd(14)}${speed}`;
}
