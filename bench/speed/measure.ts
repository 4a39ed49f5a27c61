import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export interface Run {
  seconds: number;
  /** The peak resident size; null where there is no /proc. */
  megabytes: number | null;
  stdout: string;
}

const POLL_MILLISECONDS = 10;

export function runProgram(program: string, args: string[]): Promise<Run> {
  const started = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  let megabytes: number | null = null;
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  const poll = setInterval(() => {
    megabytes = peakMegabytes(child.pid) ?? megabytes;
  }, POLL_MILLISECONDS);
  return new Promise<Run>((done, fail) => {
    child.on('error', fail).on('close', (status) => {
      if (status === 0)
        done({ seconds: (performance.now() - started) / 1000, megabytes, stdout: output.stdout });
      else fail(new Error(`${program} ended with status ${status}: ${output.stderr}`));
    });
  }).finally(() => clearInterval(poll));
}

export function runProduct(args: string[]): Promise<Run> {
  return runProgram(process.execPath, [resolve('dist/node/cli.js'), ...args]);
}

function peakMegabytes(pid: number | undefined): number | null {
  try {
    const peak = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'));
    return peak && (Number(peak[1]) * 1024) / 1e6;
  } catch {
    return null;
  }
}

export async function timed<T>(work: () => T | Promise<T>): Promise<{ seconds: number; value: T }> {
  const started = performance.now();
  const value = await work();
  return { seconds: (performance.now() - started) / 1000, value };
}

export async function medianRun<T extends { seconds: number }>(
  runs: number,
  run: () => Promise<T>,
): Promise<T> {
  const results: T[] = [];
  for (let i = 0; i < runs; i++) results.push(await run());
  return results.sort((a, b) => a.seconds - b.seconds)[Math.floor(runs / 2)];
}
