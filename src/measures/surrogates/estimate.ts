import type { Compute } from '../../compute/scheduling/schedule.ts';
import { runTasks } from '../../compute/scheduling/tasks.ts';
import { correlationTimeOf } from '../../series/autocorrelation.ts';
import { findCycles } from '../../series/cycles.ts';
import type { EmbeddingParameters } from '../context.ts';
import { explain } from './reasons.ts';
import { fairScale, onScale } from './scale.ts';
import { rankTest } from './significance.ts';
import { forecastSpan } from './statistics.ts';
import { middleStretch, take, withMatchedEnds } from './stretch.ts';
import { surrogateTask, type Trial, type Trials } from './task.ts';
import type { Stretch, SurrogateMethod, SurrogatesResult } from './types.ts';
import script from './worker.ts?script';

export interface SurrogateParameters extends EmbeddingParameters {
  method: SurrogateMethod;
  count: number;
  seed: number;
  /** Whether the series and each surrogate have their noise reduced first. */
  denoise: boolean;
}

/** The samples tested for linearity and for cycles. Noise reduction is most of the cost where it is asked for. */
const MOST_SAMPLES = { iaaft: 8800, cycle: 65_536, denoised: 4096 };
const [FEWEST_VECTORS, FEWEST_CYCLES, MOST_CYCLES] = [50, 24, 1000];
/** More samples than this to a delay add time and no evidence. */
const SAMPLES_PER_DELAY = 4;

/**
 * Twice the autocorrelation's half-life, which is a third of a sine's period. A longer delay steps over the shapes
 * that the statistics look for. The bound comes from the spectrum, which the surrogates share, so it favours neither.
 */
export function longestDelay(series: Float64Array): number {
  return 2 * correlationTimeOf(series);
}

/**
 * Compares the series with random ones that share what a null hypothesis allows: Theiler et al., Physica D 58, 77
 * (1992). For linear noise that is the spectrum and the values; for a noisy cycle, the cycles but not their order.
 */
export async function testSurrogates(
  compute: Compute,
  series: Float64Array,
  parameters: SurrogateParameters,
): Promise<SurrogatesResult> {
  const { method, count, seed, denoise, tau, dimension, theiler } = parameters;
  const forLinear = linearInput(series, parameters);
  const forCycle = cycleInput(series, parameters);
  const cycles = forCycle ? forCycle.cycles.cuts.length - 1 : 0;
  const shared: Trials = {
    seed,
    denoise,
    iaaft: forLinear,
    cycle: cycles >= FEWEST_CYCLES ? forCycle : null,
  };
  const items = (['iaaft', 'cycle'] as const).flatMap((kind) =>
    Array.from(
      { length: shared[kind] ? 1 + Math.ceil(count / 2) : 0 },
      (_, pair): Trial => ({ method: kind, pair }),
    ),
  );
  const milliseconds = count * (forLinear?.values.length ?? 0) * (denoise ? 0.05 : 0.003);
  const job = { stage: 'surrogates', task: surrogateTask, script, shared, items, milliseconds };
  const results = await runTasks(compute, job);
  const rows = (kind: SurrogateMethod): number[][] =>
    results.flatMap((pair, i) => (items[i].method === kind ? pair : [])).slice(0, 1 + count);

  const linear = forLinear && {
    ...rankTest(['forecast-error', 'time-asymmetry'], rows('iaaft'), forLinear.stretch),
    scale: forLinear.scale,
  };
  const cycle = forCycle && shared.cycle && rankTest(['forecast-error'], rows('cycle'), forCycle.stretch);
  const { p = null, rejected = false } = (method === 'iaaft' ? linear : cycle) ?? {};
  const found = {
    method,
    count,
    p,
    rejected,
    linear,
    cycle,
    cycles,
    denoised: denoise,
    tau,
    dimension,
    theiler,
  };
  return { ...found, reason: explain(found) };
}

type Input<Method extends SurrogateMethod> = (Trials[Method] & { stretch: Stretch }) | null;

function linearInput(
  series: Float64Array,
  { tau, dimension, theiler, denoise }: SurrogateParameters,
): Input<'iaaft'> {
  const every = Math.ceil(Math.min(tau, longestDelay(series)) / SAMPLES_PER_DELAY);
  const whole = middleStretch(series.length, every, denoise ? MOST_SAMPLES.denoised : MOST_SAMPLES.iaaft);
  const parameters = { tau: Math.round(tau / every), dimension, theiler: Math.ceil(theiler / every) };
  const isEnough = (length: number): boolean =>
    length >= forecastSpan(parameters) + 2 * parameters.theiler + FEWEST_VECTORS;
  if (!isEnough(whole.length)) return null;
  const candidates = take(series, whole);
  const scale = fairScale(candidates);
  const stretch = withMatchedEnds(onScale(candidates, scale), whole, parameters.tau + 1);
  const values = take(series, stretch);
  const varies = values.some((value) => value !== values[0]);
  return varies && isEnough(values.length) ? { values, parameters, scale, stretch } : null;
}

function cycleInput(series: Float64Array, { tau, denoise }: SurrogateParameters): Input<'cycle'> {
  // The areas of cycles need finer samples than forecasts do.
  const every = Math.ceil(tau / (SAMPLES_PER_DELAY * (denoise ? 2 : 8)));
  const stretch = middleStretch(series.length, every, denoise ? MOST_SAMPLES.denoised : MOST_SAMPLES.cycle);
  const found = findCycles(take(series, stretch));
  if (!found) return null;
  const cuts = found.cuts.slice(0, MOST_CYCLES + 1);
  const used = { ...stretch, length: cuts.length < found.cuts.length ? cuts[MOST_CYCLES] : stretch.length };
  return { values: take(series, used), cycles: { ...found, cuts }, stretch: used };
}
