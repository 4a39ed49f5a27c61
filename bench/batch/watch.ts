import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';

export interface Sample {
  done: number;
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

const SAMPLE_MILLISECONDS = 200;

/** Loaded ahead of the command, so that it reports on itself in the same way on every system. */
const REPORTER = `
  if (process.send) {
    setInterval(() => {
      const { user, system } = process.cpuUsage();
      const megabytes = process.memoryUsage.rss() / 1e6;
      process.send({ seconds: process.uptime(), cpuSeconds: (user + system) / 1e6, megabytes });
    }, ${SAMPLE_MILLISECONDS}).unref();
  }`;

/** Runs a batch on the CPU, and samples its progress, processor time and memory. */
export async function watchBatch(
  cli: string,
  files: string[],
  out: string,
): Promise<{ seconds: number; samples: Sample[] }> {
  mkdirSync(out, { recursive: true });
  const reporter = `--import=data:text/javascript,${encodeURIComponent(REPORTER)}`;
  const started = performance.now();
  const child = spawn(
    process.execPath,
    [reporter, cli, 'batch', ...files, '--out', out, '--backend', 'cpu'],
    {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    },
  );
  const samples: Sample[] = [];
  child.on('message', (usage: Omit<Sample, 'done'>) => {
    samples.push({ ...usage, done: readdirSync(out).filter((name) => name.endsWith('.json')).length });
  });
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(`The batch ended with status ${status}.`);
  return { seconds: (performance.now() - started) / 1000, samples };
}
