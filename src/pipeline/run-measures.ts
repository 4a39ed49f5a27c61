import type { Compute } from '../compute/scheduling/schedule.ts';
import type { Warning } from '../errors.ts';
import { conclude } from '../measures/conclusion/conclude.ts';
import type { Context, EmbeddingParameters } from '../measures/context.ts';
import type { MEASURES } from '../measures/list.ts';
import { type Findings, openContext } from './context.ts';
import { type Command, measuresOf, type Settings } from './options.ts';
import type { Prepared } from './prepare.ts';
import { type Analysis, RESULT_VERSION } from './result.ts';

export interface Run {
  command: Command;
  prepared: Prepared;
  settings: Settings;
  /** A result for the same values. The sections that it still holds are kept. */
  earlier?: Analysis;
  /** For a window: the parameters of the whole recording, or null if its measures need none. */
  held?: EmbeddingParameters | null;
  /** Those of the command's measures to run; by default all. */
  measures?: typeof MEASURES;
}

export interface Observer {
  /** Hears once, before any measure runs. The context holds the values as they will be analysed. */
  onContext?(context: Context): void | Promise<void>;
  /** Hears the result so far: after the embedding, and after each measure. */
  onResult?(result: Analysis): void;
}

/** Runs a command's measures once, on one context. */
export async function runMeasures(
  compute: Compute,
  run: Run,
  { onContext, onResult }: Observer = {},
): Promise<Analysis> {
  const { command, prepared, settings, earlier, held } = run;
  const asked = measuresOf(command, settings);
  const findings: Findings = { ...earlier, warnings: [...prepared.warnings, ...(earlier?.warnings ?? [])] };
  const context = openContext(compute, {
    ...prepared,
    measures: asked.map(({ name }) => name),
    settings,
    findings,
    held,
  });
  const showsDelay = !context.isWindow && (command === 'analyze' || command === 'delay');
  const sections: Record<string, unknown> = {};

  function resultSoFar(): Analysis {
    const { delay, embedding, warnings } = findings;
    return {
      version: RESULT_VERSION,
      input: { points: context.series.length },
      backend: compute.backend.info,
      options: settings,
      warnings: distinct(warnings),
      preparation: prepared.preparation,
      ...(delay && (showsDelay || embedding) && { delay }),
      ...(showsDelay && { everyNth: earlier?.everyNth ?? null }),
      ...(embedding && { embedding }),
      ...sections,
    };
  }

  await onContext?.(context);
  if (showsDelay) await context.delay();
  if (showsDelay && command === 'analyze') {
    await context.embedding();
    onResult?.(resultSoFar());
  }
  for (const measure of run.measures ?? asked) {
    const section = earlier?.[measure.name] ?? (await measure.run(context, settings));
    sections[measure.name] = section;
    findings.warnings.push(...(measure.warnings?.(section) ?? []));
    onResult?.(resultSoFar());
  }
  const result = resultSoFar();
  // Without an exponent, every window would be undecided.
  const concludes =
    command === 'analyze' && (context.isWindow ? result.lyapunov : settings.all || settings.measures);
  return concludes ? { ...result, conclusion: conclude(result) } : result;
}

export function distinct(warnings: Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}
