// The factor by which noise reduction cuts the error, on every system with 5% noise:
// node scripts/run.js bench/calibration/denoise.ts [--seed 201] [--each]
import { parseArgs } from 'node:util';
import { deviation, quantile } from 'd3-array';
import { denoiseHere } from '../../src/denoise/task.ts';
import { uniformSource } from '../../src/numerics/random.ts';
import { calibrationCases } from './cases.ts';
import { gaussian } from './stochastic.ts';

const { values: flags } = parseArgs({
  options: { seed: { type: 'string', default: '201' }, each: { type: 'boolean', default: false } },
});
const random = uniformSource(Number(flags.seed));
const outcomes = calibrationCases(Number(flags.seed))
  .filter(({ known, condition, length }) => known && condition === 'clean' && length === 12_000)
  .map(({ id, heldOut, known, series }) => {
    const clean = series();
    const noise = 0.05 * (deviation(clean) ?? 0);
    const cleaned = denoiseHere(clean.map((value) => value + noise * gaussian(random)));
    const gain =
      noise / Math.sqrt(cleaned.reduce((sum, value, t) => sum + (value - clean[t]) ** 2, 0) / clean.length);
    if (flags.each) console.error(`${id}: ${gain.toFixed(2)}`);
    return { heldOut, isMap: !!known?.isMap, gain };
  });

console.log('| Error cut by: median (least) | Used in tuning | Set aside |\n| --- | --- | --- |');
for (const isMap of [false, true]) {
  const cells = [false, true].map((heldOut) => {
    const gains = outcomes
      .filter((each) => each.isMap === isMap && each.heldOut === heldOut)
      .map(({ gain }) => gain);
    return `${quantile(gains, 0.5)?.toFixed(1)} (${Math.min(...gains).toFixed(1)}) of ${gains.length}`;
  });
  console.log(`| ${isMap ? 'Maps' : 'Flows'} | ${cells.join(' | ')} |`);
}
