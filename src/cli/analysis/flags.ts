import { type Command, InvalidArgumentError } from 'commander';
import { type Options, type Settings, settingsFrom } from '../../pipeline/options.ts';
import { type BackendFlags, type OutputFlags, parseInteger, parseNumber, parseRegion } from '../flags.ts';
import type { InputFlags } from '../input.ts';

/** Part `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface PartFlags {
  shard?: Shard;
  checkpoint?: string;
}

export type SettingFlags = Partial<Settings> & BackendFlags;
export type AnalysisFlags = SettingFlags & InputFlags & OutputFlags & PartFlags;

const MAX_SHARDS = 100_000;

export function addDelayOptions(command: Command): Command {
  return command
    .option('--tau <N>', 'use this delay, in samples', parseInteger)
    .option('--max-tau <N>', 'the longest delay to try (default: until the first basin closes)', parseInteger)
    .option('--raw', 'no dither and no smoothing');
}

export function addEveryOption(command: Command): Command {
  return command.option('--every <N>', 'repeat on every N-th point, and compare', parseInteger);
}

export function addDimensionOptions(command: Command): Command {
  return command
    .option('--max-dim <M>', 'the largest embedding dimension (default: 7, raised if needed)', parseInteger)
    .option('--theiler <T>', 'leave out pairs at most T samples apart (default: iterated)', parseInteger)
    .option('--norm <name>', 'max or euclidean (default: max)')
    .option('--eps-min <A>', 'the smallest scale of a geometric grid', parseNumber)
    .option('--eps-max <B>', 'its largest scale', parseNumber)
    .option('--eps-count <K>', 'its number of scales', parseInteger)
    .option('--region <LO,HI>', 'the scaling region, in ln ε (default: automatic)', parseRegion)
    .option('--refine', 'grow or shrink --region to minimise the fit error')
    .option('--exact', 'count every pair at every scale');
}

export function addPartOptions(command: Command): Command {
  return command
    .option('--shard <K/N>', 'count part K of N of the pairs exactly, and print it for merge', parseShard)
    .option('--checkpoint <FILE>', 'count exactly, saving progress to FILE and resuming from it');
}

export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new InvalidArgumentError(`It must be K/N with 1 ≤ K ≤ N ≤ ${MAX_SHARDS}, as in --shard 2/8.`);
}

/** Checks the flags' ranges. `fileStep` is the time step that the input gave, if any. */
export function settingsOf(flags: SettingFlags, fileStep: number | null = null): Settings {
  const { tau, maxTau, raw, every, maxDim, theiler, norm, epsMin, epsMax, epsCount } = flags;
  const { region, refine, exact, seed, dt = fileStep ?? undefined, backend, threads } = flags;
  // Naming every key makes the compiler notice a setting that has no flag.
  const options: Options & Record<keyof Settings, unknown> = {
    ...{ tau, maxTau, raw, every, dt, seed },
    ...{ maxDim, theiler, norm, epsMin, epsMax, epsCount, region, refine, exact },
  };
  return settingsFrom({ ...options, backend, threads });
}
