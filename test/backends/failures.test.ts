// Each failure is provoked on a real device in the middle of a job, which must still give the CPU's answer.

import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { cpuBackend } from '../../src/compute/cpu/backend.ts';
import { dawnGpu } from '../../src/compute/dawn/in-process.ts';
import { referenceResult } from '../../src/compute/reference.ts';
import { runOn } from '../../src/compute/scheduling/computation.ts';
import { withFallback } from '../../src/compute/scheduling/fallback.ts';
import { deviceBackend } from '../../src/compute/webgpu/backend.ts';
import { meanCurvature } from '../../src/embedding/delay/curvature.ts';
import { mutualInformation } from '../../src/embedding/delay/mutual-information.ts';
import { countMatches } from '../../src/measures/entropy/templates.ts';
import { countLines } from '../../src/measures/recurrence/lines.ts';
import { matrixOf } from '../../src/measures/recurrence/matrix.ts';
import { countDiagonals } from '../../src/neighbours/pairs/exact.ts';
import { wave } from './plain.ts';
import { coarseProblem, randomSlabs, withSession } from './problems.ts';

const cpu = { backend: cpuBackend(1) };
afterAll(() => cpu.backend.close());

/** `onSubmit` is called after each submission, with how many there have been. */
async function guardedGpu(onSubmit: (device: GPUDevice, count: number) => void, counterLimit?: number) {
  const adapter = await (await dawnGpu()).requestAdapter();
  const device = await adapter.requestDevice();
  const gpu = await deviceBackend(device, { adapter: 'test adapter', software: true, counterLimit });
  const submit = device.queue.submit.bind(device.queue);
  let count = 0;
  device.queue.submit = (commands) => {
    submit(commands);
    onSubmit(device, ++count);
  };
  const backend = withFallback(gpu, cpuBackend(4));
  onTestFinished(() => backend.close());
  return { backend, device };
}

function changeBuffers(device: GPUDevice, change: (descriptor: GPUBufferDescriptor) => GPUBufferDescriptor) {
  const create = device.createBuffer.bind(device);
  device.createBuffer = (descriptor) => create(change(descriptor));
}

const STORAGE_USAGE = 128;
const FAILURES: [string, RegExp, (device: GPUDevice) => void][] = [
  ['a lost device', /lost|destroyed|abort/i, (device) => device.destroy()],
  [
    'a validation error',
    /validation error/,
    (device) => changeBuffers(device, (buffer) => ({ ...buffer, usage: buffer.usage & ~STORAGE_USAGE })),
  ],
  [
    'a refused allocation',
    /exceeds the max buffer size/,
    (device) =>
      changeBuffers(device, (buffer) => (buffer.mappedAtCreation ? buffer : { ...buffer, size: 2 ** 40 })),
  ],
  [
    'a read-back of zeros',
    /came back with 0 of/,
    (device) => {
      device.queue.submit = () => {};
    },
  ],
];

const series = wave(300_000, { noise: 0.1 });
const problem = coarseProblem({ vectors: 3000 });
const slabs = randomSlabs(problem, { count: 1500, size: 64, lowest: 1, dimensions: 7 });
const TEMPLATES = { tau: 1, dimension: 2, eps: 0.2 };
const DELAYS = {
  kind: 'delays',
  tau: 5,
  dimension: 3,
  theiler: 9,
  norm: 'max',
  standardized: false,
} as const;
async function lines(compute) {
  const matrix = matrixOf([series.subarray(0, 700)], DELAYS);
  const { diagonal, vertical } = await runOn(
    compute,
    countLines({ kind: 'recurrence', ...matrix, eps: 0.3 }, 2),
  );
  return Float64Array.of(...diagonal, ...Object.values(vertical));
}
const JOBS: [string, (compute) => Promise<Float64Array>, number][] = [
  ['curvature', (compute) => meanCurvature(compute, series, 1, 64), 1e-5],
  ['mutual information', (compute) => mutualInformation(compute, series, 1, 64), 0],
  ['diagonals', (compute) => countDiagonals(compute, problem, [[1, 3000]]), 0],
  ['slabs', (compute) => withSession(compute, problem, (session) => session.run(slabs)), 0],
  ['recurrence lines', lines, 0],
  [
    'template matches',
    (compute) => runOn(compute, countMatches(series.subarray(0, 6000), TEMPLATES, 'below')),
    0,
  ],
];

describe.each(JOBS)('%s', (_job, job, tolerance) => {
  test.each(FAILURES)('is finished on the CPU after %s', async (_failure, cause, provoke) => {
    const { backend } = await guardedGpu((device, count) => count === 1 && provoke(device));
    const [result, expected] = [await job({ backend }), await job(cpu)];
    expect(expected.some((value) => value > 0)).toBe(true);
    expect(result).toHaveLength(expected.length);
    expect(expected.findIndex((value, i) => !(Math.abs(result[i] - value) <= tolerance * value))).toBe(-1);
    expect(backend.warnings).toEqual([{ code: 'gpu-failed', message: expect.stringMatching(cause) }]);
    expect(backend.info).toEqual({ name: 'cpu', adapter: null });
  });
});

test('units that the GPU finished before it was lost are counted once', async () => {
  const { backend, device } = await guardedGpu(() => {});
  const doneOn: string[] = [];
  const spans = [1, 20, 40, 60, 80, 100].map((first): [number, number] => [first, first + 15]);
  const histogram = await countDiagonals({ backend }, problem, spans, () => {
    if (doneOn.push(backend.info.name) === 2) device.destroy();
  });
  expect(histogram).toEqual(await countDiagonals(cpu, problem, spans));
  expect([doneOn[0], doneOn.at(-1)]).toEqual(['webgpu', 'cpu']);
});

test('a device that is out of memory from the start leaves all to the CPU', async () => {
  const { backend, device } = await guardedGpu(() => {});
  const [push, pop] = [device.pushErrorScope.bind(device), device.popErrorScope.bind(device)];
  const scopes: string[] = [];
  device.pushErrorScope = (scope) => {
    scopes.push(scope);
    push(scope);
  };
  device.popErrorScope = () => {
    const refused = scopes.pop() === 'out-of-memory';
    return pop().then((error) => (refused ? { message: 'No memory is left.' } : error));
  };
  const spans: [number, number][] = [[1, 9]];
  expect(await countDiagonals({ backend }, problem, spans)).toEqual(
    await countDiagonals(cpu, problem, spans),
  );
  expect(backend.warnings[0].message).toContain('out of memory: No memory is left');
});

test('a series beyond one binding goes to the CPU, and the GPU stays in use', async () => {
  let submissions = 0;
  const { backend } = await guardedGpu(() => submissions++);
  const long = { ...problem, columns: [new Float32Array(2 ** 25 + 1)] };
  long.columns[0].set(problem.columns[0]);
  const unit = { kind: 'diagonals', first: 1, end: 4 } as const;
  for (const [each, expected] of [
    [long, 0],
    [problem, 1],
  ] as const) {
    expect(await withSession({ backend }, each, (session) => session.run(unit))).toEqual(
      referenceResult(problem, unit),
    );
    expect(submissions).toBe(expected);
  }
  expect(backend.warnings.map(({ code }) => code)).toEqual(['gpu-too-large']);
});

test('counters are drained before they reach their limit, and totals go beyond it', async () => {
  const limit = 2 ** 13 - 1;
  let submissions = 0;
  const { backend } = await guardedGpu(() => submissions++, limit);
  const oneBin = coarseProblem({ vectors: 500, eps: [100] });
  const unit = { kind: 'diagonals', first: 1, end: 500 } as const;
  const histogram = await withSession({ backend }, oneBin, (session) => session.run(unit));
  expect(histogram).toEqual(referenceResult(oneBin, unit));
  expect(histogram[0]).toBeGreaterThan(15 * limit);
  expect(submissions).toBeGreaterThanOrEqual(histogram[0] / limit);
  expect(backend.warnings).toEqual([]);
});
