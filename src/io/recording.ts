import { counted } from '../description.ts';
import type { Warning } from '../errors.ts';
import type { ColumnKey, ReadOptions } from './read-options.ts';
import { defaultColumn, findColumn, labelOf } from './series/choose.ts';
import { type ColumnInfo, type JudgedColumn, judgeColumns } from './series/kinds.ts';
import { type Stretch, withoutMissing } from './series/missing.ts';
import { qualityWarnings, wrapWarnings } from './series/quality.ts';
import { timeStep } from './series/sampling.ts';
import { chooseStep, type KnownSteps, type TimeStep } from './series/time-step.ts';
import type { Table } from './table.ts';
import { named, Unreadable } from './unreadable.ts';

export interface Series extends TimeStep {
  /** The chosen columns: equal lengths, and finite values unless `missing` is 'keep'. */
  columns: Float64Array[];
  names: string[];
  /** Their physical units, if the format stores any. */
  units?: (string | null)[];
  /** The chosen columns' numbers, from 1. */
  numbers: number[];
  /** The samples before the first one taken. */
  skipped: number;
  /** Every column of the file. */
  available: ColumnInfo[];
  warnings: Warning[];
}

/** A parsed file, from which columns can be taken one after another without parsing it again. */
export interface Recording {
  available: ColumnInfo[];
  /** `columns` overrides the options' choice. Throws an `InputError` if they are unusable. */
  take(columns?: ColumnKey[]): Series;
}

export function recordingOf(table: Table, options: ReadOptions): Recording {
  if (table.columns.every(({ values }) => values.length === 0))
    throw new Unreadable('it is empty: there are no samples.');
  if (options.missingValue !== undefined) markMissing(table, options.missingValue);
  const columns = judgeColumns(table.columns);
  const clock = findClock(columns, options.timeColumn);
  const available = columns.map(({ number, name, kind, unit }) => ({
    number,
    name,
    kind,
    ...(unit && { unit }),
  }));
  const unwrapped =
    options.layout || columns.some(({ measured }) => measured)
      ? []
      : wrapWarnings(columns.map(({ values }) => values));

  function take(keys: ColumnKey[] | undefined): Series {
    const warnings = [...table.warnings, ...unwrapped];
    const chosen = keys?.map((key) => findColumn(columns, key, warnings)) ?? [
      defaultColumn(columns, warnings),
    ];
    const repeated = chosen.find((column, i) => chosen.indexOf(column) < i);
    if (repeated) throw new Unreadable(`\`columns\` gives ${labelOf(repeated)} twice.`);
    const stretch = stretchOf(chosen, options, warnings);
    const { columns: values, kept } = withoutMissing(table, chosen, stretch, options, warnings);

    const steps: KnownSteps = { channel: chosen[0].step, header: table.step };
    if (clock && !chosen.includes(clock) && clock.values.length >= kept.end) {
      const times = (clock.unwrapped ?? clock.values).subarray(kept.first, kept.end);
      const place = (row: number): string => table.place(kept.first + row, clock.number - 1);
      const dt = timeStep({ label: labelOf(clock), times, place }, warnings);
      if (dt && clock.kind === 'time') steps.column = { dt, description: labelOf(clock) };
    }
    const step = chooseStep(steps, options, warnings);
    const present =
      options.missing === 'keep' ? values.map((series) => series.filter(Number.isFinite)) : values;
    warnings.push(...chosen.flatMap((column, c) => qualityWarnings(present[c], labelOf(column))));
    return {
      columns: values,
      names: chosen.map(({ name }) => name),
      ...(chosen.some(({ unit }) => unit) && { units: chosen.map(({ unit }) => unit || null) }),
      numbers: chosen.map(({ number }) => number),
      skipped: kept.first,
      available,
      ...step,
      warnings,
    };
  }

  return {
    available,
    take(keys = options.columns ?? (options.column === undefined ? undefined : [options.column])) {
      try {
        return take(keys);
      } catch (error) {
        throw named(error, options.name);
      }
    },
  };
}

function markMissing({ columns }: Table, marker: number): void {
  // Binary files may hold the marker in single precision.
  const single = Math.fround(marker);
  for (const { values } of columns) {
    for (let t = 0; t < values.length; t++)
      if (values[t] === marker || values[t] === single) values[t] = Number.NaN;
  }
}

/** The best column to check the sampling by. One that is asked for becomes a time column. */
function findClock(columns: JudgedColumn[], key: ColumnKey | undefined): JudgedColumn | null {
  if (key === undefined) {
    const best = columns.reduce((most, column) => (column.rank > most.rank ? column : most));
    return best.rank > 0 ? best : null;
  }
  for (const column of columns) if (column.doubtful) Object.assign(column, { kind: 'data', doubtful: false });
  return key === 'none' ? null : Object.assign(findColumn(columns, key, []), { kind: 'time' });
}

function stretchOf(chosen: JudgedColumn[], { skip = 0, length }: ReadOptions, warnings: Warning[]): Stretch {
  const rates = new Set(chosen.flatMap(({ step }) => (step ? [Number((1 / step.dt).toPrecision(6))] : [])));
  if (rates.size > 1)
    throw new Unreadable(`the chosen series differ in sampling rate: ${[...rates].join(', ')}.`);
  const lengths = chosen.map(({ values }) => values.length);
  const [samples] = lengths;
  if (lengths.some((other) => other !== samples)) {
    throw new Unreadable(`the chosen series differ in length: ${lengths.join(', ')}.`);
  }
  if (skip >= samples)
    throw new Unreadable(`\`skip: ${skip}\` leaves nothing of its ${counted(samples, 'sample')}.`);
  if (length !== undefined && skip + length > samples) {
    warnings.push({
      code: 'short-stretch',
      message: `\`length\` asks for ${length} samples, but there are only ${samples - skip}.`,
    });
  }
  return { first: skip, end: Math.min(samples, skip + (length ?? samples)) };
}
