// Lets another thread use the GPU of this thread's `auto` backend.
import type { Backend } from '../backend.ts';
import { type Link, remoteBackend } from '../remote/backend.ts';
import { type Command, createHost, type Reply } from '../remote/host.ts';
import { SharingBackend } from './sharing.ts';
import { StandbyGpu } from './standby.ts';

/** A MessagePort, of Node or of a browser. */
interface Port {
  postMessage(message: unknown): void;
  addEventListener(type: 'message', listener: (event: Event) => void): void;
  start(): void;
  close(): void;
}

function listen<T>(port: Port, hear: (message: T) => void): void {
  port.addEventListener('message', (event) => hear((event as MessageEvent<T>).data));
  port.start();
}

/** Serves `withLentGpu` at the port's other end. The result ends the loan, and frees what the borrower left loaded. */
export function lendGpu(backend: Backend, port: Port): () => void {
  const standby = backend instanceof SharingBackend ? backend.standby : null;
  const host = createHost(async () => ((await standby?.opened) ? (standby?.backend ?? null) : null));
  const sessions = new Set<number>();
  listen<{ id: number; command: Command }>(port, async ({ id, command }) => {
    if (command.type === 'close') sessions.delete(command.session);
    if (command.type === 'load') sessions.add(command.session);
    const reply = await host(command);
    // A closed session's units are abandoned, which is no fault of the GPU.
    if (reply.error && 'session' in command && sessions.has(command.session)) standby?.fail(reply.error);
    port.postMessage({ id, reply });
  });
  return () => {
    port.close();
    for (const session of sessions) void host({ type: 'close', session });
    sessions.clear();
  };
}

/** Shares the work of `cpu` with the GPU that is lent through the port, if there is one. */
export function withLentGpu(cpu: Backend, port: Port): Backend {
  // The lender's backend is then a GPU named outright, which works alone.
  if (cpu.info.name !== 'cpu') return cpu;
  const open = (signal: AbortSignal): Promise<Backend | null> =>
    remoteBackend(null, 'any', async () => linkThrough(port), signal);
  return new SharingBackend(cpu, new StandbyGpu([{ leastSeconds: 0, open }]));
}

function linkThrough(port: Port): Link {
  const waiting = new Map<number, (reply: Reply) => void>();
  let commandCount = 0;
  listen<{ id: number; reply: Reply }>(port, ({ id, reply }) => {
    waiting.get(id)?.(reply);
    waiting.delete(id);
  });
  return {
    send: (command) =>
      new Promise((resolve) => {
        waiting.set(commandCount, resolve);
        port.postMessage({ id: commandCount++, command });
      }),
    close: async () => port.close(),
  };
}
