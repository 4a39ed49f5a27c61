import type { Warning } from '../../errors.ts';
import { type Backend, type BackendName, GPU_LANES, type Session } from '../backend.ts';
import type { Problem } from '../contract.ts';
import type { AdapterNeed } from '../webgpu/adapter.ts';
import type { Command, Reply } from './host.ts';

/** The way to a host in another process. */
export interface Link {
  /** Rejects only if the host has died or cannot be reached. */
  send(command: Command): Promise<Reply>;
  close(): Promise<void>;
}

/** A unit that crashes this many hosts in a row is not tried again. */
const MOST_ATTEMPTS = 3;
/** Chrome never answers if the driver it was told to use is missing. */
const OPEN_MILLISECONDS = 30_000;

/**
 * The backend of a host that `connect` starts, and starts again if it dies. Null if it finds no adapter, or
 * if `signal` stops the wait. Rejects with the host's own error. Without a `name`, the host is a thread that lends its backend.
 */
export async function remoteBackend(
  name: BackendName | null,
  need: AdapterNeed,
  connect: () => Promise<Link>,
  signal?: AbortSignal,
): Promise<Backend | null> {
  let device: Reply['device'];
  const warnings: Warning[] = [];
  let sessionCount = 0;
  let closed = false;

  async function start(): Promise<Link | null> {
    const link = await connect();
    const reply = await openDevice(link, need, name !== null, signal);
    device ??= reply.device;
    if (reply.device) return link;
    await link.close();
    if (reply.error !== undefined) throw new Error(reply.error);
    return null;
  }

  async function restart(dead: Link): Promise<Link | null> {
    await dead.close();
    if (warnings.length === 0) {
      const host = name === 'chrome' ? 'The browser' : 'The process that drives the GPU';
      warnings.push({
        code: 'gpu-restarted',
        message: `${host} crashed. It was restarted and its work redone.`,
      });
    }
    return start();
  }

  /** Sends what `command` makes for the living host. An error that the host reports is not retried. */
  async function request(command: (link: Link) => Promise<Reply>): Promise<Reply> {
    for (let attempt = 1; ; attempt++) {
      const used = current;
      const link = await used;
      if (!link) throw new Error('the adapter was gone after a restart');
      const reply = await command(link).catch((error) => {
        if (closed || attempt === MOST_ATTEMPTS) throw error;
        if (current === used) current = restart(link);
      });
      if (reply?.error !== undefined) throw new Error(reply.error);
      if (reply) return reply;
    }
  }

  async function load(problem: Problem): Promise<Session> {
    const session = sessionCount++;
    let holder: { link: Link; loaded: Promise<Reply> } | undefined;
    let open = true;

    async function loadOn(link: Link): Promise<Reply> {
      if (!open) return { error: 'The work was abandoned.' };
      if (holder?.link !== link) holder = { link, loaded: link.send({ type: 'load', session, problem }) };
      return holder.loaded;
    }

    await request(loadOn);
    return {
      async run(unit) {
        const { result } = await request(async (link) => {
          const loaded = await loadOn(link);
          return loaded.error === undefined ? link.send({ type: 'run', session, unit }) : loaded;
        });
        if (!result) throw new Error('a unit came back without its result');
        return result;
      },
      close() {
        open = false;
        // If the host has crashed, there is nothing to free.
        holder?.loaded.then(() => holder?.link.send({ type: 'close', session })).catch(() => {});
      },
    };
  }

  let current = start();
  if (!(await current) || !device) return null;
  const { timing, adapter } = device;
  return {
    info: { name: name ?? device.name, adapter },
    warnings,
    lanes: GPU_LANES,
    timing,
    load,
    async close() {
      closed = true;
      await (await current.catch(() => null))?.close();
    },
  };
}

/** A lending thread is not timed: it always answers, but may be reading a long file. */
async function openDevice(
  link: Link,
  need: AdapterNeed,
  isTimed: boolean,
  signal?: AbortSignal,
): Promise<Reply> {
  if (signal?.aborted) return {};
  let giveUp = (): void => {};
  const silence = new Promise<Reply>((resolve) => {
    giveUp = () => resolve({});
  });
  const timer = isTimed ? setTimeout(giveUp, OPEN_MILLISECONDS) : undefined;
  signal?.addEventListener('abort', giveUp);
  const reply = await Promise.race([link.send({ type: 'open', need }), silence]).catch((): Reply => ({}));
  clearTimeout(timer);
  signal?.removeEventListener('abort', giveUp);
  return reply;
}
