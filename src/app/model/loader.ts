import type { Theme } from '../../figures/theme.ts';
import type { Unfolding } from '../../figures/unfolding.ts';
import type { ColumnInfo } from '../../io/read.ts';
import { type Caller, connect } from '../workers/connect.ts';
import type { Column, SourceApi } from '../workers/source.ts';
import { type Choices, type Source, seriesChoices } from './request.ts';

/** The column being analysed. */
export interface Measurement extends Column {
  unfold(tau: number, home: number, theme: Theme): Promise<Unfolding>;
}

/** One source in a worker of its own, so that another column does not mean reading the file again. */
export class Loader {
  readonly columns: Promise<ColumnInfo[]>;
  private readonly closing = new AbortController();
  private readonly call: Caller<SourceApi>;
  private readonly key: string;
  private last: { column: Choices['column']; measurement: Promise<Measurement> } | null = null;

  constructor(
    private readonly source: Source,
    choices: Choices,
  ) {
    const worker = new Worker(new URL('../workers/source.ts', import.meta.url), { type: 'module' });
    this.call = connect(worker, this.closing.signal);
    this.key = JSON.stringify(readingOf(choices));
    this.columns = this.call((api) => api.open(source, readingOf(choices)));
  }

  holds(source: Source, choices: Choices): boolean {
    return (
      !this.closing.signal.aborted &&
      source === this.source &&
      JSON.stringify(readingOf(choices)) === this.key
    );
  }

  take(column: Choices['column']): Promise<Measurement> {
    if (!this.last || this.last.column !== column) {
      const unfold: Measurement['unfold'] = (...view) => this.call((api) => api.unfold(...view));
      this.last = {
        column,
        measurement: this.call((api) => api.take(column)).then((taken) => ({ ...taken, unfold })),
      };
    }
    return this.last.measurement;
  }

  close(): void {
    this.closing.abort();
  }
}

function readingOf(choices: Choices): Choices {
  return seriesChoices({ ...choices, column: undefined });
}
