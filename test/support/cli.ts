// Runs the built command as a user would. `npm test` builds it first.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { PATIENCE, within } from './wait.ts';

export { until } from './wait.ts';

export const ROOT = join(import.meta.dirname, '..', '..');
export const CLI = join(ROOT, 'dist', 'node', 'cli.js');
/** x, y and z of 3,000 Lorenz steps. */
export const LORENZ_FILE = join(ROOT, 'test', 'fixtures', 'reference', 'lorenz-3k.dat');

export interface RunOptions {
  cwd?: string;
  /** Added to this process's environment. */
  env?: Record<string, string | undefined>;
  /** Standard input; empty by default. */
  input?: string | Uint8Array;
  /** Milliseconds after which the process is killed and the wait for it fails. */
  patience?: number;
}

export interface Outcome {
  code: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

/** `output` grows while the process runs. */
export function startProcess(file: string, args: string[], options: RunOptions = {}) {
  const { cwd, env, input, patience = PATIENCE.work } = options;
  const child = spawn(file, args, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  // The command may refuse its arguments before it reads.
  child.stdin.on('error', () => {}).end(input);
  const closed = new Promise<Outcome>((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => resolve({ code, signal, ...output }));
  });
  const what = () => `the end of ${[file, ...args].join(' ')}\nIts last words: ${output.stderr.slice(-500)}`;
  const finished = within(closed, what, patience);
  finished.catch(() => child.kill('SIGKILL'));
  return { child, output, finished };
}

export function startCli(args: string[], options?: RunOptions) {
  return startProcess(process.execPath, [CLI, ...args], options);
}

export function runCli(args: string[], options?: RunOptions): Promise<Outcome> {
  return startCli(args, options).finished;
}

/** Adds `--json`, expects success and parses the result. */
export async function runJson(args: string[], options?: RunOptions) {
  const { code, stdout, stderr } = await runCli([...args, '--json'], options);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** As `runJson`, for a half-done checkpoint. A run that began anew would end with the same counts. */
export async function runResumed(args: string[], options?: RunOptions) {
  const { code, stdout, stderr } = await runCli([...args, '--json'], options);
  expect(code, stderr).toBe(0);
  expect(stderr).toMatch(/Resuming from .*, with (49|50)% of the pairs/);
  return JSON.parse(stdout);
}

/** Expects exit code 2, no result and no stack trace, and returns the message. */
export async function refusal(args: string[], options?: RunOptions): Promise<string> {
  const { code, stdout, stderr } = await runCli(args, options);
  expect({ code, stdout }, stderr).toEqual({ code: 2, stdout: '' });
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

/** Call at the top of a test file. Gives a maker of empty folders, which are removed after the file's tests. */
export function scratchFolders(): () => string {
  const parent = mkdtempSync(join(tmpdir(), 'taucurve-test-'));
  afterAll(() => rmSync(parent, { recursive: true, force: true }));
  return () => mkdtempSync(join(parent, 'case-'));
}
