import { paperPage } from '../../pages/paper-report.ts';
import { reproducePaper } from '../../paper/reproduce.ts';
import { paperText } from '../../paper/text.ts';
import { settingsFrom } from '../../pipeline/options.ts';
import { checkReportPath } from '../analysis/present.ts';
import type { BackendFlags, OutputFlags } from '../flags.ts';
import { jsonText, print, printWarnings, withCompute } from '../run.ts';
import { writeAtomic } from '../write-atomic.ts';

/** The longest experiment, by which `auto` judges whether a GPU would gain. */
const POINTS = 1_000_000;

export async function runPaper(flags: BackendFlags & OutputFlags & { seed?: number }): Promise<void> {
  const settings = settingsFrom({ seed: flags.seed });
  await checkReportPath(flags.report, []);
  const result = await withCompute(flags, POINTS, (compute) => reproducePaper(compute, settings));
  printWarnings(result.warnings);
  try {
    await print(flags.json ? jsonText(result) : paperText(result));
  } finally {
    if (flags.report !== undefined) await writeAtomic(flags.report, paperPage(result));
  }
}
