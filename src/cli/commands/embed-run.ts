import type { Compute } from '../../compute/scheduling/schedule.ts';
import { InputError } from '../../errors.ts';
import type { Series } from '../../io/read.ts';
import { components, type Embedding, vectorCount } from '../../neighbours/vectors.ts';
import { numberRows } from '../../number-rows.ts';
import { pickValues } from '../../options/declare.ts';
import { type Findings, openContext } from '../../pipeline/context.ts';
import { PREPARATION_OPTIONS } from '../../pipeline/options.ts';
import { prepare } from '../../pipeline/prepare.ts';
import { checkedColumns } from '../../pipeline/series.ts';
import { settingsOf } from '../analysis/flags.ts';
import type { BackendFlags } from '../flags.ts';
import { type InputFlags, loadInput } from '../input.ts';
import { note, print, printWarnings, withCompute } from '../run.ts';
import { checkWritable, writeAtomic } from '../write-atomic.ts';

export interface EmbedFlags extends InputFlags, BackendFlags {
  tau?: number;
  dim?: number;
  out?: string;
}

export async function runEmbed(path: string | undefined, flags: EmbedFlags): Promise<void> {
  const { tau, dim, out } = flags;
  settingsOf(flags);
  if (out !== undefined) await checkWritable(out);
  const { columns, warnings, dt, skipped } = await loadInput(path, flags);
  printWarnings(warnings);
  const isPrepared = Object.keys(pickValues(PREPARATION_OPTIONS, flags)).length > 0;
  const embedding =
    tau !== undefined && dim !== undefined && !isPrepared
      ? { columns, tau, dimensions: dim }
      : await chooseEmbedding({ columns, dt, skipped }, flags);

  const vectors = vectorCount(embedding);
  if (vectors < 1) {
    throw new InputError(
      `${columns[0].length} points are too few for one vector of ${embedding.dimensions} components at τ = ${embedding.tau}.`,
    );
  }
  const shifted = components(embedding).map(({ column, lag }) =>
    embedding.columns[column].subarray(lag, lag + vectors),
  );
  const rows = numberRows(shifted, /\.csv$/i.test(out ?? '') ? ',' : ' ');
  await (out === undefined ? print(rows) : writeAtomic(out, rows));
}

async function chooseEmbedding(
  input: Pick<Series, 'columns' | 'dt' | 'skipped'>,
  flags: EmbedFlags,
): Promise<Embedding> {
  if (input.columns.length > 1 && (flags.tau === undefined || flags.dim === undefined)) {
    throw new InputError('To embed several columns, give both --tau and --dim.');
  }
  const settings = settingsOf(flags, input.dt);
  const findings: Findings = { warnings: [] };
  async function choose(
    compute: Compute,
  ): Promise<{ columns: Float64Array[]; tau: number | null; dimension: number | null }> {
    const prepared = await prepare(compute, checkedColumns(input.columns), settings, input.skipped);
    findings.warnings.push(...prepared.warnings);
    const context = openContext(compute, { ...prepared, measures: [], settings, findings });
    return {
      columns: prepared.columns,
      tau: flags.tau ?? (await context.delay()).tau,
      dimension: flags.dim ?? (await context.embedding()).dimension,
    };
  }
  const { columns, tau, dimension } = await withCompute(flags, input.columns[0].length, choose, 'delay');
  printWarnings(findings.warnings);
  if (tau === null) throw new InputError('No delay was found for this series. Give one with --tau.');
  if (dimension === null) {
    throw new InputError('No embedding dimension was found for this series. Give one with --dim.');
  }
  note(`Embedding with --tau ${tau} --dim ${dimension}.`);
  return { columns, tau, dimensions: dimension };
}
