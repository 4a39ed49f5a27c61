// Repeats the measures along a recording. τ, m and the Theiler window are chosen once and held, so that windows compare.
import type { Compute, Span } from '../../compute/scheduling/schedule.ts';
import { runTasks } from '../../compute/scheduling/tasks.ts';
import { InputError, type Warning } from '../../errors.ts';
import type { Context, EmbeddingParameters } from '../../measures/context.ts';
import { measuresOf } from '../options.ts';
import { type Prepared, prepare } from '../prepare.ts';
import type { Analysis, WindowFindings, WindowResult } from '../result.ts';
import { runMeasures } from '../run-measures.ts';
import { checkedColumns, columnsWithGaps } from '../series.ts';
import type { Task, TaskObserver } from '../task.ts';
import { faultOf, unbrokenStretches, windowStarts } from './plan.ts';
import { measureWindow, type Recording, windowTask } from './window-task.ts';
import script from './window-worker.ts?script';

/** In pairs: some seconds. Beyond this, a measure runs on the whole recording only if its windows cost more. */
const AFFORDABLE_WORK = 3e10;
/** In pairs. A window this large keeps the whole backend busy by itself, a GPU too. */
const LARGE_WINDOW = 2e9;

export async function runWindows(compute: Compute, task: Task, observer: TaskObserver): Promise<Analysis> {
  const { command, settings, earlier, skipped = 0 } = task;
  const input = columnsWithGaps(task.columns);
  const points = input[0].length;
  const { window: length = points, step, dt } = settings;
  const starts = windowStarts(points, length, step);
  const { recording, longest, span } = await prepareStretches(compute, input, task, length);
  observer.onSeries?.(recording.columns);

  const asked = measuresOf(command, settings);
  const workOf = (measure: (typeof asked)[number], size: number): number =>
    measure.work?.(size, settings) ?? 0;
  const affordable = asked.filter(
    (measure) =>
      workOf(measure, span[1] - span[0]) <=
      Math.max(AFFORDABLE_WORK, starts.length * workOf(measure, length)),
  );
  let held: EmbeddingParameters | null = null;
  async function onContext(context: Context): Promise<void> {
    await observer.onContext?.(context);
    if (!asked.every(({ hasOwnParameters }) => hasOwnParameters)) held = await context.parameters();
  }
  const run = { command, prepared: longest, settings, earlier, measures: affordable };
  const whole = await runMeasures(compute, run, { ...observer, onContext });

  const faults = starts.map((first) => faultOf(slices(input, [first, first + length]), skipped + first));
  const sound = starts.filter((_, index) => faults[index] === null);
  const isLarge = asked.reduce((sum, measure) => sum + workOf(measure, length), 0) > LARGE_WINDOW;
  const shared = { command, prepared: recording, settings, held, length };
  const found = await measureWindows(compute, shared, sound, isLarge);
  let next = 0;
  const windows = starts.map((first, index): WindowResult => {
    const reason = faults[index];
    const start = skipped + first;
    return {
      start,
      length,
      time: dt === undefined ? null : start * dt,
      ...(reason ? { reason, warnings: [] } : found[next++]),
    };
  });
  const omitted = asked.filter((measure) => !affordable.includes(measure)).map(({ name }) => name);
  const warnings = [...whole.warnings, ...scopeWarnings(span, points, skipped, omitted)];
  return { ...whole, input: { points }, warnings, windows };
}

/** No filter reaches across a gap, so each unbroken stretch that can hold a window is prepared by itself. */
async function prepareStretches(
  compute: Compute,
  input: Float64Array[],
  { settings, skipped = 0 }: Task,
  length: number,
): Promise<{ recording: Prepared; longest: Prepared; span: Span }> {
  const size = ([first, end]: Span): number => end - first;
  const usable = unbrokenStretches(input).filter((span) => size(span) >= length);
  if (usable.length === 0) {
    throw new InputError(
      `Every window of ${length} samples has a gap. Use a shorter \`window\`, or \`missing: interpolate\`.`,
    );
  }
  const varying = usable.filter((span) => faultOf(slices(input, span), 0) === null);
  // If all are constant, the check of the first says so.
  const [span, ...others] = (varying.length > 0 ? varying : usable).sort((a, b) => size(b) - size(a));
  const prepareOne = (stretch: Span): Promise<Prepared> =>
    prepare(compute, checkedColumns(slices(input, stretch)), settings, skipped + stretch[0]);
  const longest = await prepareOne(span);
  if (size(span) === input[0].length) return { recording: longest, longest, span };

  const blank = (): Float64Array[] => input.map((column) => new Float64Array(column.length).fill(Number.NaN));
  const recording = { ...longest, columns: blank(), noisyColumns: blank() };
  for (const stretch of [span, ...others]) {
    const part = stretch === span ? longest : await prepareOne(stretch);
    for (const kind of ['columns', 'noisyColumns'] as const) {
      for (const [c, column] of part[kind].entries()) recording[kind][c].set(column, stretch[0]);
    }
  }
  return { recording, longest, span };
}

/** Small windows go to a thread each. The first runs here, and tells how long the rest will take. */
async function measureWindows(
  compute: Compute,
  recording: Recording,
  starts: number[],
  isLarge: boolean,
): Promise<WindowFindings[]> {
  const stage = `${starts.length} windows`;
  const isSpread = !isLarge && compute.backend.info.name === 'cpu';
  const found: WindowFindings[] = [];
  const began = performance.now();
  for (const first of isSpread ? starts.slice(0, 1) : starts) {
    compute.signal?.throwIfAborted();
    found.push(await measureWindow({ backend: compute.backend, signal: compute.signal }, recording, first));
    const fraction = found.length / starts.length;
    compute.onProgress?.({
      stage,
      fraction,
      secondsLeft: ((performance.now() - began) / 1000) * (1 / fraction - 1),
    });
  }
  const items = starts.slice(found.length);
  const milliseconds = items.length * (performance.now() - began);
  return [
    ...found,
    ...(await runTasks(compute, { stage, task: windowTask, script, shared: recording, items, milliseconds })),
  ];
}

function slices(columns: Float64Array[], span: Span): Float64Array[] {
  return columns.map((column) => column.subarray(...span));
}

function scopeWarnings([first, end]: Span, points: number, skipped: number, omitted: string[]): Warning[] {
  const warnings: Warning[] = [];
  if (end - first < points) {
    const message = `The recording has gaps. Outside its windows, the result is that of its longest unbroken stretch, samples ${skipped + first + 1} to ${skipped + end}.`;
    warnings.push({ code: 'gaps', message });
  }
  if (omitted.length > 0) {
    const message = `The recording is long, so ${omitted.join(' and ')} ran on the windows alone. For the whole, run again without \`window\`.`;
    warnings.push({ code: 'windows-only', message });
  }
  return warnings;
}
