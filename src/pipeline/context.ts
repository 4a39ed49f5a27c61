import type { Compute } from '../compute/scheduling/schedule.ts';
import { chooseEmbedding } from '../embedding/choose-embedding.ts';
import { provisionalDelay } from '../embedding/delay/provisional-delay.ts';
import { givenDelay, selectDelay } from '../embedding/delay/select-delay.ts';
import { defaultTheilerWindow } from '../embedding/theiler-window.ts';
import type { Warning } from '../errors.ts';
import type { Context, EmbeddingParameters } from '../measures/context.ts';
import { characterise, type SeriesStatistics } from '../series/statistics.ts';
import type { Settings } from './options.ts';
import type { AllSections, DelaySection } from './result.ts';

/** For a series with no embedding, such as white noise: the least in which a flow can be chaotic. */
const PROVISIONAL_DIMENSION = 3;

/** What a context has worked out so far. It starts from what the caller puts in. */
export interface Findings extends Partial<Pick<AllSections, 'delay' | 'embedding'>> {
  warnings: Warning[];
}

export interface ContextSource
  extends Pick<Context, 'columns' | 'noisyColumns' | 'preparation' | 'measures'> {
  settings: Settings;
  findings: Findings;
  /** Chosen on the whole recording, if this is one of its windows. */
  held?: EmbeddingParameters | null;
}

export function openContext(
  compute: Compute,
  { columns, noisyColumns, preparation, measures, settings, findings, held }: ContextSource,
): Context {
  const [series] = columns;
  const givenTau = held?.tau ?? settings.tau;
  const givenDim = held?.dimension ?? settings.dim;
  const characterised: SeriesStatistics[] = [];

  function statistics(column = 0): SeriesStatistics {
    characterised[column] ??= characterise(columns[column]);
    return characterised[column];
  }

  const delay = once(async (): Promise<DelaySection> => {
    if (findings.delay) return findings.delay;
    // The profiles are what plain `analyze` is for, but only a cost to a run of other measures.
    const isSettled = givenTau !== undefined && givenDim !== undefined && (settings.all || settings.measures);
    const found = isSettled
      ? { delay: givenDelay(givenTau, statistics()), warnings: [] }
      : await selectDelay(compute, series, statistics(), { ...settings, tau: givenTau });
    const { tau } = found.delay;
    findings.warnings.push(...found.warnings);
    findings.delay = {
      ...found.delay,
      time: tau === null || settings.dt === undefined ? null : tau * settings.dt,
    };
    return findings.delay;
  });

  const embedding = once(async () => {
    const evidence = findings.delay ?? (givenTau === undefined ? await delay() : { tau: givenTau });
    findings.embedding ??= await chooseEmbedding(compute, series, statistics(), evidence, {
      ...settings,
      dim: givenDim,
    });
    return findings.embedding;
  });

  const tau = async (): Promise<number> => givenTau ?? (await delay()).tau ?? provisionalDelay(statistics());
  const parameters = async (): Promise<EmbeddingParameters> => ({
    tau: await tau(),
    dimension: givenDim ?? (await embedding()).dimension ?? PROVISIONAL_DIMENSION,
    theiler: held?.theiler ?? settings.theiler ?? defaultTheilerWindow(statistics()),
  });

  return {
    compute,
    columns,
    series,
    measures,
    noisyColumns,
    preparation,
    isWindow: held !== undefined,
    statistics,
    tau,
    parameters,
    delay,
    embedding,
  };
}

function once<T>(work: () => Promise<T>): () => Promise<T> {
  let outcome: Promise<T> | undefined;
  return () => {
    outcome ??= work();
    return outcome;
  };
}
