import type { Computation } from '../../compute/scheduling/computation.ts';
import { sampleEntropyOf } from './sample.ts';
import type { Templates } from './templates.ts';

/**
 * The sample entropy of the means of `scale` successive samples, with the r of the original series.
 * Costa, Goldberger and Peng, Phys. Rev. Lett. 89, 068102 (2002).
 */
export function entropyAtScale(
  series: Float64Array,
  templates: Templates,
  scale: number,
): Computation<number | null> {
  const coarse = new Float64Array(Math.floor(series.length / scale));
  for (let i = 0; i < coarse.length; i++) {
    let sum = 0;
    for (let t = i * scale; t < (i + 1) * scale; t++) sum += series[t];
    coarse[i] = sum / scale;
  }
  return sampleEntropyOf(coarse, templates);
}
