import { counted, short } from '../../description.ts';
import type { Warning } from '../../errors.ts';
import { hasIndependentCycles } from '../correlation-dimension/series-flaw.ts';
import type { DimensionResult } from '../correlation-dimension/types.ts';
import type { ForecastResult } from '../forecast/types.ts';
import type { AutomaticEstimate, LyapunovResult } from '../lyapunov/types.ts';
import { THRESHOLDS } from './thresholds.ts';

export interface Conclusion {
  kind: 'chaotic' | 'regular' | 'nonlinear' | 'linear-noise' | 'undecided';
  reason: string;
}

interface Test {
  p: number;
  rejected: boolean;
}

/** What the conclusion reads of a result. */
export interface Evidence {
  lyapunov?: Pick<LyapunovResult, 'automatic' | 'dt'>;
  surrogates?: { linear: Test | null; cycle: Test | null };
  dimension?: Pick<DimensionResult, 'd2' | 'tau'> & Partial<Pick<DimensionResult, 'evidence'>>;
  forecast?: Pick<ForecastResult, 'predictableFor' | 'linearPredictableFor'>;
  warnings?: Warning[];
}

type Sentence = string | false | null | undefined;

/**
 * Chaos needs a positive exponent and the rejection of surrogates (Theiler, Eubank, Longtin, Galdrikian
 * and Farmer, Physica D 58, 77, 1992). A dimension alone proves nothing. The exponent is always the automatic one,
 * so no range fitted by hand can make a series chaotic.
 */
export function conclude(evidence: Evidence): Conclusion {
  const { lyapunov, surrogates, dimension, warnings = [] } = evidence;
  const verdict = lyapunov?.automatic.verdict;
  // A sine is linear and a torus is not, so surrogates say nothing here.
  if (verdict === 'zero') {
    const repeats = 'The series repeats, or combines a few steady frequencies.';
    return saying('regular', repeats, lyapunov?.automatic.reason, dimensionSentence(evidence));
  }
  if (!lyapunov || !surrogates) {
    const lacking = [!lyapunov && 'lyapunov', !surrogates && 'surrogates'].filter(Boolean).join(' and ');
    return saying('undecided', `A conclusion needs ${lacking} among the \`measures\`.`);
  }
  const { linear, cycle } = surrogates;
  if (!linear) return saying('undecided', 'The series is too short to be told from noise.');

  const changes = warnings.some(({ code }) => code === 'non-stationary');
  const tested = `Surrogates ${linear.rejected ? 'rule out' : 'do not rule out'} linear noise (p = ${short(linear.p, 2)}).`;
  const mayBeCycle = cycle && !cycle.rejected;
  const cycles =
    cycle &&
    `They ${mayBeCycle ? 'do not' : 'also'} rule out a cycle with random variations (p = ${short(cycle.p, 2)}).`;
  if (verdict === 'positive') {
    const parting = exponentSentence(lyapunov.automatic, lyapunov.dt);
    if (!linear.rejected) return saying('undecided', 'The evidence conflicts.', parting, tested);
    if (mayBeCycle && !foretellsCycles(lyapunov.automatic))
      return saying('nonlinear', tested, cycles, parting, 'A longer recording may show chaos.');
    if (
      !cycle &&
      dimension?.evidence &&
      hasIndependentCycles({ ...dimension, evidence: dimension.evidence })
    ) {
      const doubt = 'But they tell nothing two cycles ahead, so the cycles may have random lengths.';
      return saying('nonlinear', tested, parting, doubt);
    }
    const caveat = changes && 'The series changes along its length, so this may hold for only part of it.';
    const noCycle = mayBeCycle
      ? 'Neighbours foretell the coming cycles, so their variations are not random.'
      : cycles;
    return saying(
      'chaotic',
      parting,
      tested,
      noCycle,
      forecastSentence(evidence),
      dimensionSentence(evidence),
      caveat,
    );
  }
  if (verdict === 'too-short') return saying('undecided', lyapunov.automatic.reason, tested);
  if (linear.rejected) {
    if (changes) {
      const advice =
        'But the series changes along its length, which alone can do that. Analyse a steady stretch.';
      return saying('undecided', tested, advice);
    }
    const meaning =
      'No positive exponent was found: it may be a nonlinear random process, or chaos that noise or many dimensions hide.';
    return saying('nonlinear', tested, cycles, meaning);
  }
  if (verdict === 'inconsistent') {
    return saying('undecided', tested, 'Yet neighbours forecast the series better than a linear model does.');
  }
  if (dimension?.d2)
    return saying('undecided', tested, `Yet it has a correlation dimension, ${dimension.d2.toFixed(2)}.`);
  const meaning =
    'No exponent was found. Linear noise, perhaps seen through a monotone function, explains the series.';
  return saying('linear-noise', tested, meaning);
}

function foretellsCycles({ maps, persistence }: AutomaticEstimate): boolean {
  if (!maps || !persistence) return false;
  const reach = 1 / maps.exponent / persistence.span;
  return reach >= THRESHOLDS.leastReach && maps.errorOverLinear <= THRESHOLDS.mostErrorOverLinear;
}

function saying(kind: Conclusion['kind'], ...sentences: Sentence[]): Conclusion {
  return { kind, reason: sentences.filter(Boolean).join(' ') };
}

function exponentSentence({ exponent }: AutomaticEstimate, dt: number | null): string {
  const rate = `${short((exponent ?? 0) / (dt ?? 1), 2)} per ${dt === null ? 'sample' : 'time unit'}`;
  return `Close states part exponentially, at ${rate}.`;
}

function forecastSentence({ forecast }: Evidence): Sentence {
  const [neighbours, linear] = [forecast?.predictableFor ?? 0, forecast?.linearPredictableFor ?? 0];
  return (
    neighbours > linear &&
    `Neighbours forecast ${counted(neighbours, 'sample')} ahead, and a linear model ${linear}.`
  );
}

function dimensionSentence({ dimension }: Evidence): Sentence {
  return !!dimension?.d2 && `The correlation dimension is ${dimension.d2.toFixed(2)}.`;
}
