import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { progressDisplay } from '../../src/cli/progress.ts';
import { parseInteger, parseNumber, parseRange } from '../../src/options/parse.ts';
import { CLI, LORENZ_FILE, refusal, runCli, scratchFolders, startCli, startProcess } from '../support/cli.ts';
import { needs } from '../support/platform.ts';

const newFolder = scratchFolders();
/** Far more than a pipe holds. */
const LARGE_RESULT = ['dimension', LORENZ_FILE, '--length=500', '--tau=5', '--max-dim=7', '--eps-count=4096'];

describe('the command', () => {
  it('prints its version and its help', async () => {
    expect(await runCli(['--version'])).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
    expect(await runCli(['--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('analyze') });
  });

  it.each([
    [[], 'Usage:'],
    [['analyse'], 'Did you mean analyze?'],
    [['analyze'], '--system'],
    [['analyze', LORENZ_FILE, '--nope'], "unknown option '--nope'"],
    [['analyze', 'absent.txt'], 'absent.txt'],
    [['analyze', LORENZ_FILE, '--tau', '12abc'], 'must be a number'],
    [['analyze', 'absent.txt', '--threads', '0'], '--threads must be a whole number from 1'],
  ])('refuses %j with exit code 2', async (args, words) => {
    expect(await refusal(args)).toContain(words);
  });

  it('keeps control characters in a name from the terminal', async () => {
    for (const word of ['a\x1b[2Jb', '--a\x1b[2Jb']) {
      const message = await refusal(['analyze', word]);
      expect(message).toContain('[2Jb');
      expect(message).not.toContain('\x1b');
    }
  });

  it('writes all of a large result to a slow reader', async () => {
    needs('shell');
    const script = '"$@" --json | (sleep 1; cat)';
    const { stdout } = await startProcess('sh', ['-c', script, '-', process.execPath, CLI, ...LARGE_RESULT])
      .finished;
    expect(stdout.length).toBeGreaterThan(300_000);
    expect(JSON.parse(stdout).dimension.sums.eps).toHaveLength(4096);
  });

  it('takes a closed pipe as no error, and still writes the report', async () => {
    const cwd = newFolder();
    const { child, finished } = startCli([...LARGE_RESULT, '--json', '--report', 'page.html'], { cwd });
    child.stdout.destroy();
    const { code, stderr } = await finished;
    expect(code).toBe(0);
    expect(stderr).not.toMatch(/error|EPIPE/);
    expect(existsSync(join(cwd, 'page.html'))).toBe(true);
  });

  it.runIf(existsSync('/dev/full'))('exits with 1 when the disk is full', async () => {
    const args = ['-c', '"$@" > /dev/full', '-', process.execPath, CLI, 'delay', LORENZ_FILE];
    expect(await startProcess('sh', args).finished).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Cannot write to standard output'),
    });
  });
});

describe('numbers in flags', () => {
  it('are read in the usual notations', () => {
    expect(['-1.5', '.5', '+2.', '1e-3'].map(parseNumber)).toEqual([-1.5, 0.5, 2, 0.001]);
    expect(parseInteger('1e6')).toBe(1_000_000);
    expect(parseRange('-1.5, 1')).toEqual([-1.5, 1]);
  });

  it.each(['', ' ', '0x10', 'Infinity', 'NaN', '1e999', '1,5', '12abc'])(
    'are not guessed from %j',
    (text) => {
      expect(() => parseNumber(text)).toThrow('must be a number');
    },
  );

  it('are not rounded or completed', () => {
    expect(() => parseInteger('2.5')).toThrow('whole number');
    expect(() => parseRange('1')).toThrow('two numbers');
    expect(() => parseRange('1,')).toThrow('must be a number');
  });
});

describe('progress', () => {
  /** What is written when progress is reported every 50 ms. */
  function writesDuring(seconds: number, isTTY: boolean) {
    const writes: string[] = [];
    let clock = 0;
    const display = progressDisplay(
      { isTTY, columns: 50, write: (text) => writes.push(text) },
      'xterm',
      () => clock,
    );
    for (; clock < 1000 * seconds; clock += 50) {
      display.show({
        stage: 'counting',
        fraction: clock / 1000 / seconds,
        secondsLeft: seconds - clock / 1000,
      });
    }
    display.clear();
    return writes;
  }

  it('is silent on a short run', () => {
    expect(writesDuring(0.5, true)).toEqual([]);
    expect(writesDuring(9, false)).toEqual([]);
  });

  it('redraws one line on a terminal, and erases it', () => {
    const writes = writesDuring(5, true);
    expect(writes[0]).toMatch(/counting: 1\d%, 5 s left$/);
    expect(writes.join('')).not.toContain('\n');
    expect(writes.at(-1)).toBe('\r\x1b[K');
  });

  it('adds few lines to a log', () => {
    const writes = writesDuring(7200, false);
    expect(writes[0]).toBe('counting: 0%, 2 h 0 min left\n');
    expect(writes.length).toBeLessThan(50);
  });
});
