// Changes one section of a finished result, and what follows from it.
import { type MeasureName, measureNamed, type Sections } from '../measures/list.ts';
import type { Settings } from './options.ts';
import type { Analysis } from './result.ts';

/** The result less these measures' sections and their warnings. As a task's `earlier`, it has them worked out again. */
export function withoutSections(result: Analysis, names: MeasureName[]): Analysis {
  const kept = { ...result };
  for (const name of names) {
    const outdated = kept[name] ? (measureNamed(name).warnings?.(kept[name]) ?? []) : [];
    kept.warnings = kept.warnings.filter(({ code }) => !outdated.some((warning) => warning.code === code));
    delete kept[name];
  }
  return kept;
}

export function withSection<T extends Analysis, Name extends MeasureName>(
  result: T,
  name: Name,
  section: Sections[Name],
): T {
  const added = measureNamed(name).warnings?.(section) ?? [];
  return {
    ...result,
    [name]: section,
    warnings: [...withoutSections(result, [name]).warnings, ...added],
  };
}

/** The result with one measure fitted again under new options, such as a dragged range. The measure must have a `refit`. */
export function withRefit<T extends Analysis>(result: T, name: MeasureName, options: Settings): T {
  const section = measureNamed(name).refit?.(result[name], options) ?? result[name];
  return withSection({ ...result, options }, name, section as Sections[MeasureName]);
}
