// The shaders at full size against the CPU path: npm run check:full-size [-- webgpu|chrome]

import { diagonalPairs } from '../src/compute/contract.ts';
import { cpuBackend } from '../src/compute/cpu/backend.ts';
import { openBackend } from '../src/compute/open-backend.ts';
import { runOn } from '../src/compute/scheduling/computation.ts';
import type { Compute } from '../src/compute/scheduling/schedule.ts';
import { meanCurvature } from '../src/embedding/delay/curvature.ts';
import { mutualInformation } from '../src/embedding/delay/mutual-information.ts';
import { countDiagonals } from '../src/neighbours/pairs/exact.ts';
import { pairSetup } from '../src/neighbours/pairs/pair-problem.ts';
import { sampledSums } from '../src/neighbours/pairs/sampled.ts';
import { generateSystem } from '../src/systems/index.ts';

const DELAYS = 400;
const CURVATURE_TOLERANCE = 1e-3;
const THEILER = 4480;
const SLICE_DIAGONALS = 64;

const name = process.argv[2] === 'chrome' ? 'chrome' : 'webgpu';
const gpu = await openBackend({ backend: name, work: Infinity });
const cpu = cpuBackend();
const [series] = generateSystem('pendulum').columns;
const setup = pairSetup({ columns: [series], tau: 120, dimensions: 7 }, 'max');
const [first, end] = [THEILER + 1, THEILER + 1 + SLICE_DIAGONALS];

async function compare(
  work: string,
  tolerance: number,
  job: (compute: Compute) => Promise<ArrayLike<number>>,
): Promise<void> {
  const [values, expected] = [await job({ backend: gpu }), await job({ backend: cpu })];
  const errors = Array.from(expected, (value, i) =>
    values[i] === value ? 0 : Math.abs(values[i] / value - 1),
  );
  const error = Math.max(...errors);
  const passed = error <= tolerance && gpu.warnings.length === 0;
  const agreement = error === 0 ? 'identical' : `largest relative difference ${error.toExponential(1)}`;
  console.log(`${passed ? 'ok    ' : 'FAILED'} ${work}: ${agreement}`);
  if (!passed) process.exitCode = 1;
}

try {
  console.log(`${series.length} pendulum points; ${name} on ${gpu.info.adapter}`);
  await compare(`curvature, ${DELAYS} delays`, CURVATURE_TOLERANCE, (compute) =>
    meanCurvature(compute, series, 1, DELAYS),
  );
  await compare(`mutual information, ${DELAYS} delays`, 0, (compute) =>
    mutualInformation(compute, series, 1, DELAYS),
  );
  await compare(
    `exact count, a slice of ${diagonalPairs(setup.problem.vectors, first, end)} pairs`,
    0,
    (compute) => countDiagonals(compute, setup.problem, [[first, end]]),
  );
  await compare('sampled sums, draft', 0, async (compute) => {
    const { curves } = await runOn(
      compute,
      sampledSums(setup, { theiler: THEILER, effort: 'draft', seed: 1 }),
    );
    return curves.flatMap(({ c }) => c);
  });
  for (const { message } of gpu.warnings) console.log(message);
} finally {
  await Promise.all([gpu.close(), cpu.close()]);
}
