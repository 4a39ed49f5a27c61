import type { Warning } from '../../errors.ts';
import type { Backend, Session } from '../backend.ts';
import type { Problem, Unit } from '../contract.ts';
import { fitsGpu, gpuFailed, TOO_LARGE } from './gpu-warnings.ts';

/**
 * Runs on `gpu` until it fails, and from then on on `cpu`, with a warning. A unit counts only when all
 * its batches have passed their checks, so redoing the failed ones leaves every result right.
 */
export function withFallback(gpu: Backend, cpu: Backend): Backend {
  const warnings: Warning[] = [];
  let active = gpu;
  let gpuClosed: Promise<void> | undefined;
  let closed = false;

  function warn(warning: Warning): void {
    if (!warnings.some(({ code }) => code === warning.code)) warnings.push(warning);
  }

  function giveUp(error: unknown): void {
    if (closed) throw error;
    warn(gpuFailed(gpu.info.adapter, error));
    active = cpu;
    // A failed GPU may also fail to close, which no longer matters.
    gpuClosed ??= gpu.close().catch(() => {});
  }

  async function load(problem: Problem): Promise<Session> {
    if (active === cpu) return cpu.load(problem);
    if (!fitsGpu(problem)) {
      warn(TOO_LARGE);
      return cpu.load(problem);
    }
    const onGpu = await gpu.load(problem).catch(giveUp);
    if (!onGpu) return cpu.load(problem);
    let onCpu: Promise<Session> | undefined;
    let open = true;
    return {
      async run(unit) {
        if (active === gpu) {
          try {
            return await onGpu.run(unit);
          } catch (error) {
            if (!open) throw error;
            giveUp(error);
          }
        }
        if (!open) throw new Error('The work was abandoned.');
        onCpu ??= cpu.load(problem);
        return runWide(await onCpu, unit, Math.ceil(cpu.lanes / gpu.lanes));
      },
      close() {
        open = false;
        onGpu.close();
        // A failed load has already been reported by `run`.
        onCpu?.then((session) => session.close()).catch(() => {});
      },
    };
  }

  return {
    get info() {
      return active.info;
    },
    get lanes() {
      return active.lanes;
    },
    get timing() {
      return active.timing;
    },
    threads: cpu.threads,
    get warnings() {
      gpu.warnings.forEach(warn);
      return warnings;
    },
    load,
    async close() {
      closed = true;
      gpuClosed ??= gpu.close();
      await Promise.all([gpuClosed, cpu.close()]);
    },
  };
}

/** A job that began on the GPU keeps its few lanes, so a long count is cut up to reach every core. */
async function runWide(session: Session, unit: Unit, ways: number): Promise<Float64Array> {
  if (unit.kind !== 'diagonals' || unit.end - unit.first < ways) return session.run(unit);
  const edge = (part: number): number => unit.first + Math.floor(((unit.end - unit.first) * part) / ways);
  const parts = await Promise.all(
    Array.from({ length: ways }, (_, part) =>
      session.run({ ...unit, first: edge(part), end: edge(part + 1) }),
    ),
  );
  return parts.reduce((total, part) => total.map((count, cell) => count + part[cell]));
}
