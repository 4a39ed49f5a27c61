import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  LORENZ_FILE,
  ROOT,
  refusal,
  runCli,
  runJson,
  runResumed,
  scratchFolders,
  startCli,
  until,
} from '../support/cli.ts';
import { needs } from '../support/platform.ts';

const cwd = scratchFolders()();
const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
const write = (name: string, text: string | Buffer) => writeFileSync(join(cwd, name), text);

/** Long enough that the default analysis only samples the pairs, and that one thread counts for seconds. */
const LONG = ['analyze', '--system', 'lorenz', '--length', '70000', '--backend', 'cpu'];
const SHORT = ['dimension', LORENZ_FILE, '--tau', '18', '--backend', 'cpu'];

async function writeShard(name: string, args: string[]) {
  const { code, stdout, stderr } = await runCli(args, { cwd });
  expect(code, stderr).toBe(0);
  write(name, stdout);
}

/** Changes one digit of one count. */
const damaged = (text: string) =>
  text.replace(/(?<="histogram":\[)\d/, (digit) => (digit === '1' ? '2' : '1'));

describe('a long count', () => {
  let single: string;
  beforeAll(async () => {
    single = (await runCli([...LONG, '--exact', '--json'])).stdout;
  });

  it("merges to a single run's result, from shards of any thread count in any order", async () => {
    for (const k of [1, 2, 3])
      await writeShard(`long${k}`, [...LONG, '--shard', `${k}/3`, '--threads', `${k}`]);
    expect(JSON.parse(read('long1')).part.preliminary.dimension.sums.exact).toBe(false);
    const merged = await runJson(['merge', 'long3', 'long1', 'long2'], { cwd });
    expect(merged).toEqual(JSON.parse(single));
    expect(merged.dimension.sums.exact).toBe(true);
  });

  it('survives Ctrl-C and a kill, and ends with the same result', async () => {
    needs('signals');
    const args = [...LONG, '--checkpoint', 'long.checkpoint'];
    const counted = (): number =>
      existsSync(join(cwd, 'long.checkpoint'))
        ? JSON.parse(read('long.checkpoint')).part.histogram.reduce((a: number, b: number) => a + b)
        : 0;

    async function interrupt(signal: NodeJS.Signals) {
      const before = counted();
      const { child, finished } = startCli([...args, '--threads', '1'], { cwd });
      await until(() => counted() > before || child.exitCode !== null);
      child.kill(signal);
      return finished;
    }

    expect(await interrupt('SIGINT')).toMatchObject({ code: 130, stdout: '' });
    expect(await interrupt('SIGKILL')).toMatchObject({ signal: 'SIGKILL', stdout: '' });
    const partly = counted();
    const { stdout, stderr } = await runCli([...args, '--json'], { cwd });
    expect(stderr).toMatch(/Resuming from long.checkpoint, with \d\d?% of the pairs/);
    expect(JSON.parse(stdout)).toEqual(JSON.parse(single));
    expect(counted()).toBeGreaterThan(partly);
  });
});

describe('merge', () => {
  beforeAll(async () => {
    await Promise.all([1, 2, 3].map((k) => writeShard(`s${k}`, [...SHORT, '--shard', `${k}/3`])));
  });

  it("prints a single run's summary, and draws a report without the series", async () => {
    const merged = await runCli(['merge', 's2', 's3', 's1', '--report', 'merged.html'], { cwd });
    expect(merged.stdout).toMatch(/^Dimension/m);
    expect(merged.stdout).toBe((await runCli([...SHORT, '--exact'])).stdout);
    expect(read('merged.html')).toContain('<svg');
  });

  it('reads shards that were reformatted or saved as UTF-16', async () => {
    write('pretty', JSON.stringify(JSON.parse(read('s1')), null, 2));
    write('wide', Buffer.from(`\ufeff${read('s2')}`, 'utf16le'));
    expect((await runJson(['merge', 'pretty', 'wide', 's3'], { cwd })).dimension.sums.exact).toBe(true);
  });

  it('names missing and repeated shards', async () => {
    write('copy', read('s2'));
    expect(await refusal(['merge', 's2'], { cwd })).toContain('Shards 1/3, 3/3 are missing');
    expect(await refusal(['merge', 's1', 's2', 's3', 'copy'], { cwd })).toContain(
      '2/3 is repeated: s2 and copy',
    );
  });

  it.each([
    [['--shard', '1/3', '--column', '2'], 'other data'],
    [['--shard', '1/3', '--theiler', '5'], 'other options (--theiler 5, not unset)'],
    [['--shard', '1/4'], 'a split into 4 shards, not 3'],
  ])('names the odd shard made with %j', async (flags, origin) => {
    await writeShard('odd', [...SHORT, ...flags]);
    const message = await refusal(['merge', 'odd', 's2', 's3'], { cwd });
    expect(message).toContain(`odd does not match s2: it comes from ${origin}`);
  });

  it.each([
    [damaged, 'is damaged'],
    [(text: string) => text.slice(0, 1000), 'is not a shard, or is cut short'],
    [(text: string) => text.replace('"formatVersion":1', '"formatVersion":99'), 'has format version 99'],
  ])('names a spoilt shard %#', async (spoil, cause) => {
    write('spoilt', spoil(read('s1')));
    expect(await refusal(['merge', 'spoilt', 's2', 's3'], { cwd })).toContain(`spoilt ${cause}`);
  });

  it.each(['0/3', '4/3', '1', '1/2/3'])('has no shard %s', async (shard) => {
    expect(await refusal([...SHORT, '--shard', shard])).toContain('K/N');
  });
});

describe('a checkpoint', () => {
  beforeAll(() => writeShard('unused', [...SHORT, '--shard', '2/3', '--checkpoint', 'saved']));

  it('serves a shard too, and a copy of the data under another name', async () => {
    copyFileSync(LORENZ_FILE, join(cwd, 'moved.dat'));
    const args = SHORT.with(1, 'moved.dat');
    const { stdout, stderr } = await runCli([...args, '--shard', '2/3', '--checkpoint', 'saved'], { cwd });
    expect(stderr).toContain('with 100% of the pairs counted');
    expect(JSON.parse(stdout).part.histogram).toEqual(JSON.parse(read('unused')).part.histogram);
  });

  it.each([
    [['--shard', '2/3', '--skip', '1'], String, 'from other data'],
    [['--shard', '2/3', '--norm', 'euclidean'], String, 'from other options (--norm max, not euclidean)'],
    [[], String, 'from shard 2/3, not 1/1'],
    [['--shard', '2/3'], damaged, 'is damaged'],
    [['--shard', '2/3'], (text: string) => text.slice(0, -100), 'cut short'],
    [['--shard', '2/3'], () => '1\n2\n3\n', 'is not a checkpoint'],
  ])('is refused and left alone %#', async (flags, spoil, cause) => {
    const text = spoil(read('saved'));
    write('other', text);
    expect(await refusal([...SHORT, ...flags, '--checkpoint', 'other'], { cwd })).toContain(cause);
    expect(read('other')).toBe(text);
  });

  it('is refused where it cannot be written', async () => {
    expect(await refusal([...SHORT, '--checkpoint', 'no/such/file'], { cwd })).toContain('no/such/file');
  });
});

describe('files stored in format version 1', () => {
  const stored = (name: string) => join(ROOT, 'test', 'fixtures', 'stored', name);
  const args = [
    ...SHORT,
    ...'--max-dim 4 --theiler 50 --eps-min 0.25 --eps-max 16 --eps-count 19'.split(' '),
  ];

  it("still give a single run's counts", async () => {
    // The slopes are left out: they are fitted with what the older release made of the series.
    const counts = ({ dimension: { sums } }) => ({
      ...sums,
      curves: sums.curves.map(({ slope: _, ...curve }) => curve),
    });
    const single = counts(await runJson([...args, '--exact']));
    copyFileSync(stored('checkpoint.json'), join(cwd, 'stored'));
    const resumed = await runResumed([...args, '--checkpoint', 'stored'], { cwd });
    const merged = await runJson(['merge', stored('shard-?.json')]);
    expect(counts(resumed)).toEqual(single);
    expect(counts(merged)).toEqual(single);
  });
});
