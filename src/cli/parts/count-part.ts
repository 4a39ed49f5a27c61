import type { PairProblem } from '../../compute/contract.ts';
import type { Compute } from '../../compute/scheduling/schedule.ts';
import { type ExactJob, exactJob } from '../../measures/correlation-dimension/exact-count.ts';
import { countDiagonals } from '../../neighbours/pairs/exact.ts';
import type { Settings } from '../../pipeline/options.ts';
import type { PartFlags } from '../analysis/flags.ts';
import { type Source, sha256 } from '../analysis/source.ts';
import type { BackendFlags } from '../flags.ts';
import { note, withCompute } from '../run.ts';
import { CheckpointWriter, readCheckpoint } from './checkpoint.ts';
import { type Part, unusable } from './part.ts';
import { gaps, pairsIn, shardSpan, withSpan } from './spans.ts';

export interface PartTask {
  command: Part['command'];
  /** The values to count, after any filters. */
  prepare(compute: Compute): Promise<Float64Array[]>;
  source: Source;
  settings: Settings;
  findPreliminary(compute: Compute): Promise<Part['preliminary']>;
}

/** Counts a shard, or the whole, to its end; from where a checkpoint left off, if there is one. */
export async function countPart(flags: PartFlags & BackendFlags, task: PartTask): Promise<Part> {
  const { checkpoint, shard = { index: 1, count: 1 } } = flags;
  const { command, source, settings } = task;
  const request = { command, dataHash: source.sha256, settings };
  const saved = checkpoint === undefined ? null : await readCheckpoint(checkpoint, request, shard);

  return withCompute({ ...flags, exact: true }, source.points, async (compute) => {
    const { backend } = compute;
    const found = saved?.preliminary ?? (await task.findPreliminary(compute));
    const warnings = found.warnings.filter((warning) => !backend.warnings.includes(warning));
    const preliminary = { ...found, input: source, warnings };
    const job = exactJob(await task.prepare(compute), preliminary);
    const { vectors, components, thresholds } = job.problem;
    const part: Part = {
      command,
      shard,
      preliminary,
      fingerprint: fingerprintOf(job),
      span: saved?.span ?? shardSpan(job.span, vectors, shard),
      done: saved?.done ?? [],
      histogram: saved?.histogram ?? Array(components.length * (thresholds.length + 1)).fill(0),
      backend: backend.info,
      backendWarnings: [],
    };
    if (checkpoint !== undefined && saved) {
      if (saved.fingerprint !== part.fingerprint) {
        throw unusable(
          'checkpoint',
          checkpoint,
          `is from ${found.program}, which lays out the count differently`,
        );
      }
      const share = pairsIn(part.done, vectors) / (pairsIn([part.span], vectors) || 1);
      note(`Resuming from ${checkpoint}, with ${Math.floor(100 * share)}% of the pairs counted.`);
    }
    return countRest(compute, job.problem, part, checkpoint);
  });
}

async function countRest(
  compute: Compute,
  problem: PairProblem,
  start: Part,
  checkpoint?: string,
): Promise<Part> {
  let done = start.done;
  let added: ArrayLike<number> = new Float64Array(start.histogram.length);
  const snapshot = (): Part => ({
    ...start,
    done,
    histogram: start.histogram.map((count, cell) => count + added[cell]),
    backend: compute.backend.info,
    backendWarnings: compute.backend.warnings,
  });
  const writer = checkpoint === undefined ? null : new CheckpointWriter(checkpoint, snapshot);
  // A path that cannot be written shows now, not after an hour.
  await writer?.save();
  try {
    await countDiagonals(compute, problem, gaps(start.span, done), (span, histogram) => {
      done = withSpan(done, span);
      added = histogram;
      return writer?.saveIfDue();
    });
  } finally {
    await writer?.save();
  }
  return snapshot();
}

function fingerprintOf({ problem, span }: ExactJob): string {
  const { columns, thresholds, components, vectors, norm } = problem;
  const lags = components.map(({ column, lag }) => [column, lag]);
  return sha256(JSON.stringify([norm, vectors, lags, span]), thresholds, ...columns);
}
