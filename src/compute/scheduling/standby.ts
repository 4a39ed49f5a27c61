import { messageOf, type Warning } from '../../errors.ts';
import type { Backend, BackendInfo } from '../backend.ts';
import { gpuFailed, gpuUnused } from './gpu-warnings.ts';

/** One way to reach a GPU. */
export interface GpuRoute {
  /** Work that the CPU would end sooner than this does not repay the route's start. */
  leastSeconds: number;
  /** Null if the machine has no GPU. Rejects, with a sentence for the user, if it may have one that is out of reach. */
  open(signal: AbortSignal): Promise<Backend | null>;
}

/** A GPU that is opened in the background once there is enough work for it, by the first route that succeeds. */
export class StandbyGpu {
  /** Null until it is open, and again after it has failed. */
  backend: Backend | null = null;
  /** Resolves when the search has ended, which it may never do if the work stays short. */
  readonly opened: Promise<Backend | null>;
  private found: Backend | null = null;
  private warning: Warning | null = null;
  private wake = (): void => {};
  private released: Promise<void> | undefined;
  private readonly closing = new AbortController();

  /** `expectedSeconds` is as for `expect`. With Infinity, the search begins at once. */
  constructor(
    routes: GpuRoute[],
    private expectedSeconds = 0,
  ) {
    this.opened = this.search(routes);
  }

  get info(): BackendInfo | null {
    return this.found?.info ?? null;
  }

  get warnings(): Warning[] {
    return [...(this.found?.warnings ?? []), ...(this.warning ? [this.warning] : [])];
  }

  /** Says that the CPU alone would need this long for the work ahead. */
  expect(seconds: number): void {
    this.expectedSeconds = Math.max(this.expectedSeconds, seconds);
    this.wake();
  }

  fail(error: unknown): void {
    if (!this.backend) return;
    this.warning = gpuFailed(this.backend.info.adapter, error);
    void this.release();
  }

  /** Stops a start that is under way. */
  async close(): Promise<void> {
    this.closing.abort();
    this.wake();
    this.backend = null;
    await this.opened;
    await this.release();
  }

  private release(): Promise<void> | undefined {
    this.backend = null;
    // A failed GPU may also fail to close, which no longer matters.
    this.released ??= this.found?.close().catch(() => {});
    return this.released;
  }

  private async search(routes: GpuRoute[]): Promise<Backend | null> {
    const { signal } = this.closing;
    const reasons: string[] = [];
    for (const route of routes) {
      while (this.expectedSeconds < route.leastSeconds && !signal.aborted) {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
      if (signal.aborted) return null;
      try {
        this.found = await route.open(signal);
        this.backend = signal.aborted ? null : this.found;
        return this.backend;
      } catch (error) {
        reasons.push(messageOf(error));
      }
    }
    if (reasons.length > 0 && !signal.aborted) this.warning = gpuUnused(reasons);
    return null;
  }
}
