import type { Channel } from '../measures/context.ts';
import type { Command, Settings } from './options.ts';
import type { Input } from './prepare.ts';
import type { Analysis } from './result.ts';
import type { Observer } from './run-measures.ts';

/** With the option `window`, NaN in a column marks a gap. */
export interface Task extends Input {
  command: Command;
  settings: Settings;
  /** A result for the same values. The sections that it still holds are kept; see `withoutSections`. */
  earlier?: Analysis;
  /** What `onPrepared` heard for the same values and filters, to spare doing it again. Windows do not use it. */
  prepared?: Channel[];
}

export interface TaskObserver extends Observer {
  /** Hears the whole recording after the filters and the noise reduction, with its gaps if it has any. */
  onPrepared?(channels: Channel[]): void;
}
