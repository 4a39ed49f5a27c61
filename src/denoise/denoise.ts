import type { Compute } from '../compute/scheduling/schedule.ts';
import { runTasks, spansOf } from '../compute/scheduling/tasks.ts';
import type { Warning } from '../errors.ts';
import { moments, standardised } from '../numerics/moments.ts';
import { FEWEST_POINTS, type Lack, planDenoising } from './plan.ts';
import { PASSES } from './project.ts';
import type { DenoiseRecord } from './record.ts';
import { denoiseTask } from './task.ts';
import { THRESHOLDS } from './thresholds.ts';
import script from './worker.ts?script';

export interface Denoised {
  /** In step with the input. It is the input itself if nothing could be done. */
  series: Float64Array;
  denoising: DenoiseRecord | null;
  warnings: Warning[];
}

/** A long series is cleaned in blocks of this many windows, so that the time grows only as its length. */
const BLOCK_WINDOWS = 20_000;
const MILLISECONDS_PER_WINDOW = 0.04;

const LACKS: Record<Lack, string> = {
  points: `noise reduction needs at least ${FEWEST_POINTS} points`,
  noise: 'no white noise was found in it',
  signal: 'no signal in it stands above the noise',
};

/** Noise reduction by local projection (see `projectLocally`), with every parameter chosen from the series. */
export async function denoiseSeries(compute: Compute, series: Float64Array): Promise<Denoised> {
  const { length } = series;
  const scale = moments(series);
  const { mean, standardDeviation: size } = scale;
  const values = standardised(series, scale);
  const plan = planDenoising(values);
  if (typeof plan === 'string') {
    const message = `The series was left as it is: ${LACKS[plan]}.`;
    return { series, denoising: null, warnings: [{ code: 'not-denoised', message }] };
  }
  const { window, hop } = plan;
  const spans = spansOf(length, Math.ceil(length / Math.ceil(length / (hop * BLOCK_WINDOWS))));
  // A block's ends are cleaned poorly, so each is given a window's length of its neighbours.
  const blocks = await runTasks(compute, {
    stage: 'noise reduction',
    task: denoiseTask,
    script,
    shared: plan,
    items: spans.map(([first, end]) => values.slice(Math.max(0, first - window), end + window)),
    milliseconds: (MILLISECONDS_PER_WINDOW * length) / hop,
  });
  let squares = 0;
  for (const [i, [first, end]] of spans.entries()) {
    const block = blocks[i].subarray(Math.min(first, window));
    for (let t = first; t < end; t++) {
      squares += (values[t] - block[t - first]) ** 2;
      values[t] = mean + size * block[t - first];
    }
  }
  const denoising = {
    noise: size * plan.noise,
    removed: size * Math.sqrt(squares / length),
    window,
    components: plan.basis.length,
    neighbours: THRESHOLDS.neighbours,
    passes: PASSES,
  };
  return { series: values, denoising, warnings: [] };
}
