import { smoothLengths } from '../../numerics/fourier.ts';
import { standardised } from '../../numerics/moments.ts';
import { normalScores } from '../../numerics/ranks.ts';
import { powerSpectrum } from '../../series/spectrum.ts';
import type { Scale } from './types.ts';

/** With variance 1, or nearly. */
export function onScale(values: Float64Array, scale: Scale): Float64Array {
  return scale === 'normal-scores' ? normalScores(values) : standardised(values);
}

/**
 * The scale on which the series is nearer to linear noise, which is the one that gives the null hypothesis a fair
 * trial. Normal scores undo a monotone function, but they distort a series that is nearly a sine. Either distortion
 * fills in the spectrum's valleys, so the less flat spectrum decides.
 */
export function fairScale(values: Float64Array): Scale {
  const flatness = (scale: Scale): number => {
    const size = smoothLengths(1, Math.min(256, values.length / 4)).at(-1) ?? 1;
    const power = powerSpectrum(standardised(onScale(values, scale)), size, 128).subarray(1);
    return power.reduce((sum, part) => sum + Math.log(part), 0);
  };
  return flatness('values') < flatness('normal-scores') ? 'values' : 'normal-scores';
}
