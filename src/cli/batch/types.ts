import type { Result } from '../../pipeline/result.ts';
import type { SettingFlags, Shard } from '../analysis/flags.ts';
import type { Sourced } from '../analysis/source.ts';
import type { InputFlags } from '../input.ts';

export type BatchFlags = SettingFlags &
  InputFlags & {
    out: string;
    eachColumn?: boolean;
    shard?: Shard;
    report?: boolean;
    json?: boolean;
  };

export type BatchResult = Sourced<Result>;

export interface BatchFile {
  /** As given. */
  path: string;
  /** What its results are called, unless that is taken. */
  stem: string;
  /** Whether another file of the batch has the same stem. */
  hasNamesake: boolean;
}
