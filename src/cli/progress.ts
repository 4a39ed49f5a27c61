import type { Progress } from '../compute/scheduling/schedule.ts';

export interface ProgressStream {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

export interface ProgressDisplay {
  show(progress: Progress): void;
  /** Takes the line off a terminal, before other output. */
  clear(): void;
}

/** In milliseconds. A short run stays silent, and a log gets ever fewer lines as the run goes on. */
const TERMINAL = { quiet: 700, shortestGap: 100, longestGap: 100 };
const LOG = { quiet: 10_000, shortestGap: 10_000, longestGap: 300_000 };
const BAR_CELLS = 20;
const ERASE_LINE = '\r\x1b[K';

export function progressDisplay(
  stream: ProgressStream,
  term = process.env.TERM,
  now = () => performance.now(),
): ProgressDisplay {
  const redraws = Boolean(stream.isTTY) && term !== 'dumb';
  const pace = redraws ? TERMINAL : LOG;
  const started = now();
  let due = pace.quiet;
  let drawn = false;
  return {
    show({ stage, fraction, secondsLeft }) {
      const elapsed = now() - started;
      if (elapsed < due) return;
      due = elapsed + Math.min(Math.max(pace.shortestGap, elapsed / 4), pace.longestGap);
      const left = secondsLeft === null || fraction >= 1 ? '' : `, ${duration(secondsLeft)} left`;
      const words = `${stage}: ${Math.floor(100 * fraction)}%${left}`;
      // A line that wrapped could not be erased.
      const width = (stream.columns || 80) - 1;
      stream.write(redraws ? ERASE_LINE + `${bar(fraction)} ${words}`.slice(0, width) : `${words}\n`);
      drawn = redraws;
    },
    clear() {
      if (drawn) stream.write(ERASE_LINE);
      drawn = false;
    },
  };
}

function bar(fraction: number): string {
  return '█'.repeat(Math.round(fraction * BAR_CELLS)).padEnd(BAR_CELLS, '░');
}

function duration(seconds: number): string {
  if (seconds <= 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
