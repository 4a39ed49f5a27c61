// The page's end of link.ts.
import { createHost, type Opener, type Reply } from '../remote/host.ts';
import { decodeCommand } from './wire.ts';

/** The result is in base64, since the DevTools protocol carries only JSON. */
export type PageReply = Omit<Reply, 'result'> & { result?: string };

/** What `servePage` leaves on the page's global object. */
export interface PageGlobals {
  obey(json: string): Promise<PageReply>;
}

export function servePage(open: Opener): void {
  const host = createHost(open);
  Object.assign(globalThis, {
    async obey(json) {
      const { result, ...rest } = await host(await decodeCommand(json, fetchBytes));
      return { ...rest, result: result && toBase64(result) };
    },
  } satisfies PageGlobals);
}

async function fetchBytes(path: string): Promise<ArrayBuffer> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`the page could not fetch its data (status ${response.status})`);
  return response.arrayBuffer();
}

function toBase64({ buffer, byteOffset, byteLength }: Float64Array): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  const mostArguments = 8192;
  let text = '';
  for (let at = 0; at < bytes.length; at += mostArguments) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + mostArguments));
  }
  return btoa(text);
}
