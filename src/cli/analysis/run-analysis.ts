import type { Compute } from '../../compute/schedule.ts';
import { InputError } from '../../errors.ts';
import { analyzeOn, delayOn, dimensionOn } from '../../pipeline/analyze.ts';
import type { Settings } from '../../pipeline/options.ts';
import { checkedColumns } from '../../pipeline/series.ts';
import { loadInput } from '../input.ts';
import { countPart } from '../parts/count-part.ts';
import { resultOf, sealed } from '../parts/part.ts';
import { jsonText, print, withCompute } from '../run.ts';
import { type AnalysisFlags, settingsOf } from './flags.ts';
import { checkReportPath, present } from './present.ts';
import { describeSource, withSource } from './source.ts';

const ANALYSES = {
  analyze: (compute: Compute, [series]: Float64Array[], settings: Settings) =>
    analyzeOn(compute, series, settings),
  delay: (compute: Compute, [series]: Float64Array[], settings: Settings) =>
    delayOn(compute, series, settings),
  dimension: dimensionOn,
};

export type AnalysisName = keyof typeof ANALYSES;

export async function runAnalysis(
  name: AnalysisName,
  path: string | undefined,
  flags: AnalysisFlags,
): Promise<void> {
  await checkFlags(name, path, flags);
  const input = await loadInput(path, flags);
  const columns = checkedColumns(input.columns);
  const source = describeSource(path, input, flags);
  const settings = settingsOf(flags, input.dt);

  if (name === 'delay' || (flags.shard === undefined && flags.checkpoint === undefined)) {
    const result = await withCompute(flags, source.points, async (compute) =>
      ANALYSES[name](compute, columns, settings),
    );
    return present(withSource(result, source, input.warnings), flags, columns[0]);
  }

  // The part does the exact count itself, after a default analysis.
  const defaults = { ...settings, exact: false };
  const part = await countPart(flags, {
    command: name,
    columns,
    source,
    settings: defaults,
    findPreliminary: async (compute) =>
      withSource(await ANALYSES[name](compute, columns, defaults), source, input.warnings),
  });
  return flags.shard ? print(jsonText(sealed('shard', part))) : present(resultOf([part]), flags, columns[0]);
}

/** Whatever can be refused without the data is refused before a long read or count. */
async function checkFlags(name: AnalysisName, path: string | undefined, flags: AnalysisFlags): Promise<void> {
  settingsOf(flags);
  if (name !== 'dimension' && flags.columns && flags.columns.length > 1) {
    throw new InputError(
      `${name} takes one column. Use --column, or "taucurve dimension --columns" for state vectors.`,
    );
  }
  if (flags.shard && flags.report !== undefined) {
    throw new InputError('A shard has no result to draw. Give --report to merge instead.');
  }
  await checkReportPath(flags.report, [path, flags.checkpoint]);
}
