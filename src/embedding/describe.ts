// The delay and the embedding dimension in words. Results stored by earlier versions lack the newer fields.
import { counted, type Description, type Fact, type Method, short } from '../description.ts';
import type { DelayResult, Preprocessing, Profile } from './delay/types.ts';
import type { EmbeddingResult } from './types.ts';

const DELAY_SOURCES: Record<DelayResult['method'], string | null> = {
  curvature: 'the first clear minimum of the curvature',
  ami: 'from the mutual information',
  undersampled: 'for an under-sampled series',
  forecast: 'from the forecast error',
  given: 'as given',
  none: null,
};

const DIMENSION_SOURCES: Record<EmbeddingResult['basis'], string | null> = {
  unfolded: 'from false neighbours',
  forecast: 'from the forecast error',
  given: 'as given',
  none: null,
};

const DESHMUKH = 'Deshmukh, Bradley, Garland and Meiss, Chaos 30, 063143 (2020)';
const FRASER = 'Fraser and Swinney, Phys. Rev. A 33, 1134 (1986)';
const KENNEL = 'Kennel, Brown and Abarbanel, Phys. Rev. A 45, 3403 (1992)';
const LORENZ = 'Lorenz, J. Atmos. Sci. 26, 636 (1969)';

export function describeDelay(delay: DelayResult): Description {
  const { tau, method, reason, curvature, preprocessing } = delay;
  const { quantum, noise } = preprocessing;
  return {
    value: tau === null ? null : `τ = ${tau}`,
    detail: DELAY_SOURCES[method],
    reason: method === 'given' ? null : reason,
    facts: [
      ...(curvature.values.length > 0 ? otherDelays(delay) : []),
      ['rounded to', quantum !== null && short(quantum)],
      ['noise', noise !== null && `σ ≈ ${short(noise, 2)}`],
      ['before the curvature', treatmentInWords(preprocessing)],
    ],
  };
}

function otherDelays({ curvature, ami, autocorrelation }: DelayResult): Fact[] {
  const local =
    ami.firstMinimum && ami.firstMinimum !== ami.tau ? `; first local minimum at ${ami.firstMinimum}` : '';
  const zero = autocorrelation?.firstZero ? `, zero at ${autocorrelation.firstZero}` : '';
  return [
    ['curvature', minimumInWords(curvature)],
    ['AMI', minimumInWords(ami) + local],
    ['autocorrelation', autocorrelation?.tau ? `1/e at ${autocorrelation.tau}${zero}` : null],
  ];
}

function minimumInWords({ tau, range, depth }: Profile): string {
  if (tau === null) return 'no clear minimum';
  const basin = range && range[0] < range[1] ? `, basin ${range[0]}…${range[1]}` : '';
  return `minimum at ${tau}${basin}${depth === null ? '' : `, depth ${depth.toFixed(2)}`}`;
}

function treatmentInWords({ dithered, smoothing, thinning }: Preprocessing): string | null {
  const steps = [
    dithered && 'dithered',
    smoothing !== null && `smoothed over ${short(smoothing)} samples`,
    thinning !== null && `thinned to one point in ${thinning}`,
  ];
  return steps.filter(Boolean).join(' and ') || null;
}

export function describeEmbedding({ dimension, basis, reason }: EmbeddingResult): Description {
  return {
    value: dimension === null ? null : `m = ${dimension}`,
    detail: DIMENSION_SOURCES[basis],
    reason: basis === 'given' ? null : reason,
    facts: [],
  };
}

export function delayMethod({ tau, method, forecast }: DelayResult): Method | null {
  if (tau === null) return null;
  const subject = `The delay, τ = ${counted(tau, 'sample')},`;
  if (method === 'curvature') {
    const text = `${subject} was the first clear minimum of the mean Menger curvature (Deshmukh et al. 2020).`;
    return { text, references: [DESHMUKH] };
  }
  if (method === 'ami') {
    const text = `${subject} was a minimum of the average mutual information (Fraser and Swinney 1986).`;
    return { text, references: [FRASER] };
  }
  if (!forecast) return { text: `${subject} was fixed beforehand.`, references: [] };
  const text = `${subject} was among those with the least error of nearest-neighbour forecasts (Lorenz 1969) up to ${forecast.horizon} samples ahead.`;
  return { text, references: [LORENZ] };
}

export function embeddingMethod({ dimension, basis }: EmbeddingResult): Method | null {
  if (dimension === null) return null;
  const subject = `The embedding dimension, m = ${dimension},`;
  if (basis === 'given') return { text: `${subject} was fixed beforehand.`, references: [] };
  if (basis !== 'forecast') {
    return {
      text: `${subject} was chosen by false nearest neighbours (Kennel et al. 1992).`,
      references: [KENNEL],
    };
  }
  const text = `${subject} was chosen by the error of nearest-neighbour forecasts (Lorenz 1969), since false nearest neighbours (Kennel et al. 1992) showed no attractor.`;
  return { text, references: [KENNEL, LORENZ] };
}
