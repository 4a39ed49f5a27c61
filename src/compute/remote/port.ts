// A backend that is used from another thread.
import type { Backend } from '../backend.ts';
import { type Link, remoteBackend } from './backend.ts';
import { type Command, createHost, type Opener, type Reply } from './host.ts';

/** A MessagePort, of Node or of a browser. */
export type Port = Pick<MessagePort, 'onmessage' | 'postMessage' | 'close'>;

/** Serves `borrowBackend` at the port's other end. The result ends the loan, and frees what the borrower left loaded. */
export function lendBackend(open: Opener, port: Port, onFault?: (error: string) => void): () => void {
  const host = createHost(open);
  const sessions = new Set<number>();
  port.onmessage = async ({ data: { id, command } }: MessageEvent<{ id: number; command: Command }>) => {
    if (command.type === 'close') sessions.delete(command.session);
    if (command.type === 'load') sessions.add(command.session);
    const reply = await host(command);
    // A closed session's units are abandoned, which is no fault of the backend.
    if (reply.error && 'session' in command && sessions.has(command.session)) onFault?.(reply.error);
    port.postMessage({ id, reply });
  };
  return () => {
    port.close();
    for (const session of sessions) void host({ type: 'close', session });
    sessions.clear();
  };
}

/** Null if the lender has none, or if `signal` stops the wait. */
export function borrowBackend(port: Port, signal?: AbortSignal): Promise<Backend | null> {
  const waiting = new Map<number, (reply: Reply) => void>();
  let commandCount = 0;
  port.onmessage = ({ data: { id, reply } }: MessageEvent<{ id: number; reply: Reply }>) => {
    waiting.get(id)?.(reply);
    waiting.delete(id);
  };
  const link: Link = {
    send: (command) =>
      new Promise((resolve) => {
        waiting.set(commandCount, resolve);
        port.postMessage({ id: commandCount++, command });
      }),
    close: async () => port.close(),
  };
  return remoteBackend(null, 'any', async () => link, signal);
}
